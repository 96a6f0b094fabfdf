/** One octet-format specification of a DISPLAY-HINT (RFC 2579 §3.1). */
export interface OctetFormat {
  /** The next octet of the value says how often this specification applies. */
  readonly repeated: boolean;
  readonly length: number;
  readonly format: "x" | "d" | "o" | "a" | "t";
  readonly separator: string;
  readonly terminator: string;
}

export type OctetHint = readonly OctetFormat[];

const SPECIFICATION = /(\*?)(\d+)([xdoat])([^\d*]?)([^\d*]?)/y;
const MAX_CACHED = 1000;
const cache = new Map<string, OctetHint | null>();

/** The specifications of a hint; undefined when it is none for an OCTET STRING. */
export function readOctetHint(hint: string): OctetHint | undefined {
  let formats = cache.get(hint);
  if (formats === undefined) {
    if (cache.size >= MAX_CACHED) cache.clear();
    cache.set(hint, (formats = read(hint)));
  }
  return formats ?? undefined;
}

function read(hint: string): OctetHint | null {
  const formats: OctetFormat[] = [];
  for (SPECIFICATION.lastIndex = 0; SPECIFICATION.lastIndex < hint.length;) {
    const match = SPECIFICATION.exec(hint);
    if (!match) return null;
    const [, star, length, format, separator = "", terminator = ""] = match;
    if (terminator && !star) return null;
    formats.push({
      repeated: star === "*",
      length: Number(length),
      format: format as OctetFormat["format"],
      separator,
      terminator,
    });
  }
  // The last specification applies until the value ends, so it must consume something.
  const last = formats.at(-1);
  return last && (last.length > 0 || last.repeated) ? formats : null;
}

function isTextFormat({ format }: OctetFormat): boolean {
  return format === "a" || format === "t";
}

/** Whether the hint shows the whole value as text, as `255a` does. */
export function isTextHint(hint: OctetHint): boolean {
  const only = hint[0]!;
  return hint.length === 1 && isTextFormat(only) && !only.repeated && only.separator === "";
}

export const RADIX = { x: 16, d: 10, o: 8, b: 2 } as const;

export interface Benchmark {
  readonly title: string;
  /** Gives no figures when a prerequisite is missing. */
  measure(): Promise<Figure[]>;
}

export interface Figure {
  readonly name: string;
  readonly unit: string;
  readonly value: number;
  /** What was measured in the same run to compare with. */
  readonly against?: { readonly name: string; readonly value: number };
  /** Bounds the ratio to `against`, or the value itself where there is none. */
  readonly target?: { readonly atLeast: number } | { readonly atMost: number };
}

export function median(samples: readonly number[]): number {
  const sorted = samples.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

export function formatFigures(figures: readonly Figure[]): string {
  if (figures.length === 0) return "Skipped.";
  const header = ["figure", "mibkit", "compared with", "ratio", "target"];
  return [header, header.map(() => "---"), ...figures.map(cellsOf)]
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");
}

function cellsOf({ name, unit, value, against, target }: Figure): string[] {
  const judged = against ? value / against.value : value;
  return [
    name,
    `${rounded(value)} ${unit}`,
    against ? `${against.name}: ${rounded(against.value)} ${unit}` : "",
    against ? rounded(judged) : "",
    target ? verdict(judged, target) : "",
  ];
}

function verdict(judged: number, target: NonNullable<Figure["target"]>): string {
  const [bound, met] =
    "atLeast" in target
      ? [`≥ ${target.atLeast}`, judged >= target.atLeast]
      : [`≤ ${target.atMost}`, judged <= target.atMost];
  return `${bound}: ${met ? "met" : "**missed**"}`;
}

function rounded(value: number): string {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

/*
 * An outline states a module's facts, one definition to a line. A line that opens with `|` continues
 * the one above.
 *
 *   SMIv2 SNMPv2-SMI SNMPv2-TC            the language, and the modules whose names it uses
 *   convention Slot Integer32; range 1..8 a TEXTUAL-CONVENTION; `type` is a plain assignment
 *   mib-2.99 acme                         a node, at an OID of its own
 *     1 acmeTable table                   a node below the nearest line that is indented less
 *
 * After a node's name comes its kind, or nothing for a bare OBJECT IDENTIFIER:
 *
 *   module LAST-UPDATED | identity | compliance | table | row INDEX… | augments ROW
 *   notification OBJECT… | group OBJECT… | notifications NOTIFICATION…
 *   ro TYPE | rw TYPE | rc TYPE | na TYPE | an TYPE          an object, by its access
 *
 * `*` marks an IMPLIED index. A TYPE is a name, INTEGER, OCTETS, OID, or a wire type in brackets.
 * Details follow semicolons: `range`, `size`, `labels`, `hint`, `units`, `default`, `deprecated` and
 * `obsolete`. A label without `=NUMBER` is one more than the last, from 1.
 */

export interface Outline {
  readonly language: "SMIv1" | "SMIv2";
  readonly uses: readonly string[];
  readonly lines: readonly Line[];
}

export interface Line {
  readonly depth: number;
  /** Up to the first semicolon. */
  readonly words: readonly string[];
  /** The text of each detail, by its first word. */
  readonly details: ReadonlyMap<string, string>;
}

export function readOutline(text: string): Outline {
  const [heading, ...lines] = text
    .replace(/\n *\|/g, "")
    .split("\n")
    .filter((line) => line !== "")
    .map(readLine);
  const [language, ...uses] = heading!.words;
  return { language: language === "SMIv1" ? "SMIv1" : "SMIv2", uses, lines };
}

function readLine(line: string): Line {
  const [words, ...details] = line.split("; ").map((part) => part.trimStart().split(" "));
  return {
    depth: line.search(/\S/) / 2,
    words: words!,
    details: new Map(details.map(([key, ...rest]) => [key!, rest.join(" ")])),
  };
}

import type { NamedNumber } from "./model.js";

export function labelOf(named: readonly NamedNumber[], number: number): string | undefined {
  for (const item of named) if (item.number === number) return item.label;
  return undefined;
}

/** Where one label has two numbers, the first. */
export function numberOf(named: readonly NamedNumber[], label: string): number | undefined {
  for (const item of named) if (item.label === label) return item.number;
  return undefined;
}

const MAX_LISTED = 12;

/** For messages: `up(1), down(2)`, cut short when there are many. */
export function listNamedNumbers(named: readonly NamedNumber[]): string {
  const listed = named.slice(0, MAX_LISTED).map(({ label, number }) => `${label}(${number})`);
  return listed.join(", ") + (named.length > MAX_LISTED ? ` and ${named.length - MAX_LISTED} more` : "");
}

// Says what the schema found in plain words, and never with the value, which may be a secret.
import type * as z from "zod";
import type { Finding, KeyPath } from "./document.js";

type Issue = z.core.$ZodIssue;

const KINDS: Partial<Record<string, string>> = {
  string: "text",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "a mapping",
  record: "a mapping",
};

/** The issues must have been made with `reportInput`. */
export function toFindings(issues: readonly Issue[], parent: KeyPath = []): Finding[] {
  return issues.flatMap((issue): Finding[] => {
    const path = [...parent, ...issue.path];
    if (issue.code === "invalid_union") return explainUnion(issue, path);
    if (issue.code === "invalid_key") return toFindings(issue.issues, path);
    if (issue.code !== "unrecognized_keys") return [{ path, message: describe(issue) }];
    return issue.keys.map((key) => explainUnknownKey(issue, [...path, key], key));
  });
}

/** Tells the mistakes of the alternative that the value comes nearest to. */
function explainUnion(issue: z.core.$ZodIssueInvalidUnion, path: KeyPath): Finding[] {
  const alternatives = issue.errors.flatMap((issues) => {
    const [only] = issues;
    return only?.code === "invalid_union" && only.path.length === 0 ? only.errors : [issues];
  });
  const isMapping = typeof issue.input === "object" && issue.input !== null;
  const [nearest] = alternatives
    .filter((issues) => !issues.some((each) => each.path.length === 0 && isOfAnotherKind(each, isMapping)))
    .map((issues) => toFindings(issues, path))
    .sort((a, b) => a.length - b.length);
  return nearest ?? [{ path, message: expected(alternatives.flat().map(expectationOf), issue.input) }];
}

function isOfAnotherKind(issue: Issue, isMapping: boolean): boolean {
  return issue.code === "invalid_type" || (issue.code === "invalid_value" && isMapping);
}

function describe(issue: Issue): string {
  switch (issue.code) {
    case "invalid_type":
    case "invalid_value":
      return expected([expectationOf(issue)], issue.input);
    case "too_small":
      return issue.origin === "string" || issue.origin === "array"
        ? "must not be empty"
        : `must be at least ${String(issue.minimum)}`;
    case "too_big":
      return `must be at most ${String(issue.maximum)}`;
    default:
      return issue.message;
  }
}

function expectationOf(issue: Issue): string {
  if (issue.code === "invalid_value")
    return `${issue.values.length > 1 ? "one of " : ""}${issue.values.map(String).join(", ")}`;
  return issue.code === "invalid_type" ? (KINDS[issue.expected] ?? issue.expected) : issue.message;
}

function expected(expectations: readonly string[], input: unknown): string {
  const wanted = [...new Set(expectations)].join(" or ");
  if (input === undefined) return `is missing; it must be ${wanted}`;
  if (input === null) return `has no value; it must be ${wanted}`;
  if (expectations.includes("text") && typeof input !== "object")
    return `must be ${wanted}: put it in quotes`;
  const isQuotedNumber = typeof input === "string" && /^\d+$/.test(input) && /number|^\d+$/.test(wanted);
  return `must be ${wanted}${isQuotedNumber ? ", without quotes" : ""}`;
}

function explainUnknownKey(issue: z.core.$ZodIssueUnrecognizedKeys, path: KeyPath, key: string): Finding {
  const known = issue.message.split(" ");
  // Between braces, a comma makes the rest of a secret a key without a value.
  if (issue.input?.[key] === null && (known.includes("password") || known.includes("community"))) {
    return { path, hidesKey: true, message: "unknown key; if this is part of a secret, put that in quotes" };
  }
  return { path, message: describeUnknownKey(key, known) };
}

function describeUnknownKey(key: string, known: readonly string[]): string {
  const plain = (name: string): string => name.toLowerCase().replace(/[-_]/g, "").slice(0, 40);
  const [nearest] = known
    .map((name) => ({ name, distance: editDistance(plain(key), plain(name)) }))
    .filter(({ name, distance }) => distance <= Math.ceil(name.length / 4))
    .sort((a, b) => a.distance - b.distance);
  return nearest
    ? `unknown key; did you mean ${nearest.name}?`
    : `unknown key; the keys here are ${known.join(", ")}`;
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (a[i] === b[j] ? 0 : 1)));
    row = next;
  }
  return row[b.length]!;
}

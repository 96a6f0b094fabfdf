// The form of names (RFC 2578 §3.1 and §7.1.1).

import type { Name } from "@mibkit/smi-parser";
import type { Scope } from "../scope.js";

const MAX_LENGTH = 64;

export function checkIdentifier(
  scope: Scope,
  name: Name,
  role: "descriptor" | "arc" | "label" | "type" | "module",
): void {
  const { text } = name;
  const wantsCapital = role === "type" || role === "module";
  const mistake = findMistake(text, wantsCapital);
  if (mistake !== undefined) {
    scope.report("identifier-form", name, `the ${role} ${text} ${mistake}`, "rename it");
  } else if (scope.options.checks === "lint" && scope.language === "SMIv2") {
    const hasHyphen = (role === "descriptor" || role === "label") && text.includes("-") && text !== "mib-2";
    if (hasHyphen)
      scope.report(
        "identifier-style",
        name,
        `SMIv2 allows no hyphen in ${text}`,
        "rename it, unless the module comes from SMIv1",
      );
    if (text.length > MAX_LENGTH)
      scope.report("identifier-style", name, `this ${role} is longer than ${MAX_LENGTH} characters`);
  }
}

function findMistake(text: string, wantsCapital: boolean): string | undefined {
  if (!(wantsCapital ? /^[A-Z]/ : /^[a-z]/).test(text))
    return `does not start with ${wantsCapital ? "a capital" : "a lower-case letter"}`;
  if (text.includes("_")) return "has an underscore";
  if (/[\u00c0-\u024f]/.test(text)) return "has a letter outside ASCII";
  return text.endsWith("-") ? "ends in a hyphen" : undefined;
}

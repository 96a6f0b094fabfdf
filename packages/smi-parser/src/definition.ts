import type { LineIndex, Span, Token } from "@mibkit/smi-lexer";
import { takeTolerated } from "./build.js";
import { dropTails, hasTail } from "./comments.js";
import { buildTree, derive } from "./derivations.js";
import { describeToken, problemAt, spanOf, type SyntaxProblem } from "./problems.js";
import type { Repair } from "./repairs/edits.js";
import { proposeRepairs } from "./repairs/propose.js";
import { isMacro } from "./split.js";
import { findClauses, type DefinitionTree } from "./tree.js";

/** How deep braces and parentheses may nest. The SMI itself needs three levels. */
export const MAX_NESTING = 32;

/** An author who has written more tails than this in one definition means them all as comments. */
const MAX_SINGLE_TAILS = 4;

interface Reading {
  readonly tree: DefinitionTree | undefined;
  readonly problems: readonly SyntaxProblem[];
}

/** Reads the definitions of one file, one at a time. */
export class DefinitionReader {
  /** How many more tokens may be parsed again after repairs; this keeps the work linear in the file. */
  private budget: number;

  constructor(
    private readonly lines: LineIndex,
    private readonly problems: SyntaxProblem[],
    tokenCount: number,
  ) {
    this.budget = 100_000 + 2 * tokenCount;
  }

  /** `isLast` says that the file ends here, perhaps in the middle of a number. */
  read(tokens: readonly Token[], isLast: boolean): DefinitionTree | undefined {
    const name = tokens[0]!;
    if (tokens[1]?.kind === "MACRO") return { kind: "MACRO", name, ...spanOf(tokens) };
    const { tree, problems } = hasTail(tokens)
      ? this.readWithTails(tokens, isLast)
      : this.readRepairing(tokens, isLast);
    for (const problem of problems) this.problems.push(problem);
    return tree;
  }

  /** By ASN.1's rule where that needs no repair; else with the fewest tails taken as comments. */
  private readWithTails(tokens: readonly Token[], isLast: boolean): Reading {
    const strict = nestsTooDeep(tokens) ? undefined : this.readWithSomeTails(tokens);
    if (strict?.problems.every(({ code }) => code === "comment-tail")) return strict;
    const dropped: SyntaxProblem[] = [];
    const plain = dropTails(tokens, this.lines, dropped);
    if (plain.length === 0) return { tree: undefined, problems: dropped };
    const evident = this.readRepairing(plain, isLast);
    const repairs = (reading: Reading) =>
      reading.problems.filter(({ code }) => code !== "comment-tail").length;
    if (strict && (repairs(strict) <= repairs(evident) || evident.tree?.kind !== strict.tree?.kind))
      return strict;
    return { tree: evident.tree, problems: dropped.concat(evident.problems) };
  }

  /** Drops only the tails at which the grammar stops. */
  private readWithSomeTails(tokens: readonly Token[]): Reading | undefined {
    const problems: SyntaxProblem[] = [];
    for (let rest = tokens; rest.length > 0 && problems.length <= MAX_SINGLE_TAILS;) {
      const at = derive(rest);
      if (typeof at !== "number")
        return { tree: buildTree(at, rest), problems: problems.concat(takeTolerated()) };
      const culprit = [rest[at], rest[at - 1]].find((token) => token?.afterComment);
      if (!culprit) break;
      rest = dropTails(rest, this.lines, problems, (tail) => tail.includes(culprit));
    }
    return undefined;
  }

  private readRepairing(written: readonly Token[], isLast: boolean): Reading {
    if (written.length > 2 * MAX_NESTING && nestsTooDeep(written)) {
      const message = `braces and parentheses nest deeper than ${MAX_NESTING} levels`;
      return { tree: broken(written), problems: [problemAt(written[0]!, "nesting-too-deep", message)] };
    }
    let tokens = written;
    let derivation = derive(tokens);
    const problems: SyntaxProblem[] = [];
    while (typeof derivation === "number") {
      const isCut = isLast && derivation === tokens.length;
      const repair: Repair | undefined = isCut ? undefined : this.findRepair(tokens, derivation);
      if (!repair) return giveUp(written, tokens[derivation]);
      for (const problem of repair.problems) problems.push(problem);
      tokens = repair.tokens;
      derivation = derive(tokens);
    }
    const tree = buildTree(derivation, tokens);
    const tolerated = takeTolerated();
    // The start of another definition, whose OID this one must not get, may have been skipped or be lost.
    const merged = tokens.length < written.length ? findRepeatedClause(tree) : findSecondBody(tree);
    return merged
      ? giveUp(
          written,
          written.find(({ start }) => start === merged.start),
        )
      : { tree, problems: problems.length > 0 ? problems.concat(tolerated) : tolerated };
  }

  /** The first repair after which the grammar gets clearly further. */
  private findRepair(tokens: readonly Token[], at: number): Repair | undefined {
    if (this.budget <= 0) return undefined;
    for (const repair of proposeRepairs(tokens, at, this.lines)) {
      if (!repair) continue;
      this.budget -= repair.tokens.length + tokens.length / 8;
      const stop = derive(repair.tokens);
      if (typeof stop !== "number") return repair;
      const left = repair.tokens.length - stop;
      const shortened = Math.max(0, tokens.length - repair.tokens.length);
      if (left < tokens.length - at - shortened || (shortened > 0 && left === 0)) return repair;
    }
    return undefined;
  }
}

function findRepeatedClause(tree: DefinitionTree): Span | undefined {
  if (!("clauses" in tree)) return undefined;
  return (
    findClauses(tree, "SYNTAX")[1] ?? findClauses(tree, "STATUS")[1] ?? findClauses(tree, "ENTERPRISE")[1]
  );
}

/** One clause twice is a slip; STATUS and SYNTAX or DESCRIPTION twice are the clauses of two definitions. */
function findSecondBody(tree: DefinitionTree): Span | undefined {
  if (!("clauses" in tree)) return undefined;
  let statuses = 0;
  for (const { keyword } of tree.clauses) if (keyword === "STATUS") statuses++;
  return statuses > 1 ? (findClauses(tree, "SYNTAX")[1] ?? findClauses(tree, "DESCRIPTION")[1]) : undefined;
}

function nestsTooDeep(tokens: readonly Token[]): boolean {
  let depth = 0;
  for (const { kind } of tokens) {
    if ((kind === "{" || kind === "(") && ++depth > MAX_NESTING) return true;
    if ((kind === "}" || kind === ")") && depth > 0) depth--;
  }
  return false;
}

function broken(tokens: readonly Token[]): DefinitionTree | undefined {
  return tokens[0]!.kind === "word" ? { kind: "broken", name: tokens[0]!, ...spanOf(tokens) } : undefined;
}

function giveUp(tokens: readonly Token[], culprit: Token | undefined): Reading {
  const isDefinition = isMacro(tokens[1]?.kind) || tokens.some(({ kind }) => kind === "::=");
  if (!isDefinition && tokens[2]?.kind !== "IDENTIFIER") {
    const message = `text outside any definition is skipped, from ${describeToken(tokens[0])}`;
    return {
      tree: undefined,
      problems: [problemAt(spanOf(tokens), "skipped-text", message, "remove it, or make it a comment")],
    };
  }
  const tree = broken(tokens);
  const cause = culprit ? `${describeToken(culprit)} is not expected here` : "it ends too soon";
  const message = `${tree?.name.text ?? "a definition"} cannot be read: ${cause}`;
  return { tree, problems: [problemAt(culprit ?? tokens.at(-1)!, "syntax-error", message)] };
}

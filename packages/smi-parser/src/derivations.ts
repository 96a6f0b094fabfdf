// Which rules of the grammar match a definition depends only on the kinds of its tokens, and nine in ten
// definitions have the same kinds as an earlier one. So nearley derives each shape once, the derivation
// is kept as a list of steps, and the grammar's actions run over those steps for each definition.

import type { Token, TokenKind } from "@mibkit/smi-lexer";
import nearley from "nearley";
import { only } from "./build.js";
import compiled from "./grammar.generated.js";
import { KindFeed } from "./kind-feed.js";
import type { DefinitionTree } from "./tree.js";

/** Replaces the last `length` values by what the action makes of them. */
interface Reduction {
  readonly length: number;
  readonly action: (children: unknown[]) => unknown;
}

/** In postfix order. Undefined takes the next token. */
type Steps = readonly (Reduction | undefined)[];

/** Steps, or the index of the first token that fits no rule; that is the length where tokens are missing. */
export type Derivation = Steps | number;

class Match {
  constructor(
    readonly reduction: Reduction | undefined,
    readonly children: readonly unknown[],
  ) {}
}

const grammar = nearley.Grammar.fromCompiled({
  ParserStart: compiled.ParserStart,
  ParserRules: compiled.ParserRules.map(({ name, symbols, postprocess }) => {
    const passesOn = postprocess === undefined || postprocess === only;
    const reduction = passesOn ? undefined : { length: symbols.length, action: postprocess };
    return { name, symbols, postprocess: (children: unknown[]) => new Match(reduction, children) };
  }),
});

class QuietParser extends nearley.Parser {
  /** nearley's own report walks all parse states, which can take seconds. */
  reportError(): string {
    return "";
  }
}

/** Every way in which the grammar matches; more than one would be a mistake in the grammar. */
export function allDerivations(kinds: readonly TokenKind[]): Steps[] | number {
  const lexer = new KindFeed(kinds);
  const parser = new QuietParser(grammar, { lexer });
  try {
    parser.feed("");
  } catch {
    return lexer.taken - 1;
  }
  return parser.results.length === 0 ? kinds.length : (parser.results as Match[]).map(toSteps);
}

function toSteps(root: Match): Steps {
  const steps: (Reduction | undefined)[] = [];
  const pending: unknown[] = [root];
  while (pending.length > 0) {
    const next = pending.pop();
    if (next instanceof Match) {
      if (next.reduction) steps.push(next.reduction);
      for (const child of next.children) pending.push(child);
    } else {
      steps.push(undefined);
    }
  }
  return steps.reverse();
}

/** A node of the trie of known shapes. */
interface Shape {
  readonly kind: TokenKind;
  readonly sibling: Shape | undefined;
  child: Shape | undefined;
  derivation: Derivation | undefined;
}

/** About 30 MB; past it the trie starts again. */
const MAX_SHAPE_NODES = 400_000;

const root: Shape = { kind: "invalid", sibling: undefined, child: undefined, derivation: undefined };
let shapeNodes = 0;

export function derive(tokens: readonly Token[]): Derivation {
  if (shapeNodes > MAX_SHAPE_NODES) {
    root.child = undefined;
    shapeNodes = 0;
  }
  let shape = root;
  for (const { kind } of tokens) {
    let next = shape.child;
    while (next && next.kind !== kind) next = next.sibling;
    if (!next) {
      next = shape.child = { kind, sibling: shape.child, child: undefined, derivation: undefined };
      shapeNodes++;
    }
    shape = next;
  }
  if (shape.derivation === undefined) {
    const found = allDerivations(tokens.map((token) => token.kind));
    shape.derivation = typeof found === "number" ? found : found[0]!;
  }
  return shape.derivation;
}

export function buildTree(steps: Steps, tokens: readonly Token[]): DefinitionTree {
  const values: unknown[] = [];
  let size = 0;
  let next = 0;
  for (const step of steps) {
    if (step) {
      const first = size - step.length;
      values[first] = step.action(values.slice(first, size));
      size = first + 1;
    } else {
      values[size++] = tokens[next++];
    }
  }
  return values[0] as DefinitionTree;
}

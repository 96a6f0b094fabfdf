import type { TokenKind } from "@mibkit/smi-lexer";

/** The lexer that nearley asks for. It hands out only the kinds of tokens that were read before. */
export class KindFeed {
  /** How many kinds nearley has taken. */
  taken = 0;

  constructor(private readonly kinds: readonly TokenKind[]) {}

  next(): { type: TokenKind; value: TokenKind } | undefined {
    const kind = this.kinds[this.taken];
    if (kind === undefined) return undefined;
    this.taken++;
    return { type: kind, value: kind };
  }

  reset(): void {
    this.taken = 0;
  }

  save(): Record<string, never> {
    return {};
  }

  formatError(): string {
    return "";
  }

  has(kind: string): boolean {
    return /^[a-z]+$/.test(kind);
  }
}

/** Tells the compiled grammar that each `%name` is a kind of token. */
export const kindFeed = new KindFeed([]);

export { LineIndex, type Position } from "./lines.js";
export { cleanText } from "./pages.js";
export { KEYWORDS, toKeyword } from "./token.js";
export type { Keyword, LexicalCode, Problem, Punctuation, Span, Token, TokenKind } from "./token.js";
export { tokenize, type Tokenized, type TokenizeOptions } from "./tokenize.js";

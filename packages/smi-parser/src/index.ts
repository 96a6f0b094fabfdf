export { cleanText, LineIndex } from "@mibkit/smi-lexer";
export type { LexicalCode, Position, Problem, Span } from "@mibkit/smi-lexer";
export { parse, type ParsedFile } from "./parse.js";
export { scanModules, scanNodeNames, type ModuleOutline } from "./scan.js";
export type { SyntaxCode, SyntaxProblem } from "./problems.js";
export { findClause, findClauses } from "./tree.js";
export type {
  Arc,
  Bound,
  BrokenDefinition,
  Clause,
  ClauseKeyword,
  ClauseOf,
  ClauseValues,
  Constraint,
  ConventionDefinition,
  DefinitionTree,
  HasClauses,
  ImportGroup,
  IndexItem,
  Integer,
  MacroDefinition,
  Member,
  ModuleTree,
  Name,
  NamedNumberTree,
  OidDefinition,
  OidValue,
  RangeTree,
  Reference,
  SequenceOfType,
  SimpleType,
  StructureType,
  QuotedText,
  TrapDefinition,
  TypeDefinition,
  TypeTree,
  ValueDefinition,
  ValueTree,
} from "./tree.js";

import type { MibModule, MibNode, Syntax } from "@mibkit/mib";
import { createDiagnostic, type Diagnostic } from "@mibkit/smi-resolver";

/** How many labels and ranges a module's output may hold. Each use of a type repeats those of the type. */
const MAX_WRITTEN_LABELS = 2_000_000;

/** Says why a module is too large to write out, without writing any of it. */
export function checkOutputSize(module: MibModule, file: string): Diagnostic | undefined {
  let count = 0;
  for (const { syntax } of module.types) count += sizeOf(syntax);
  for (const node of module.nodes) for (const syntax of syntaxesOf(node)) count += sizeOf(syntax);
  if (count <= MAX_WRITTEN_LABELS) return undefined;
  const [found, limit] = [count, MAX_WRITTEN_LABELS].map((each) => each.toLocaleString("en-US")) as [
    string,
    string,
  ];
  return createDiagnostic("output-too-large", {
    file,
    module: module.name,
    message: `${module.name} would be written with ${found} labels and ranges, as each object repeats those of its type; the limit is ${limit}`,
    fix: "split the module",
  });
}

function sizeOf(syntax: Syntax | undefined): number {
  if (!syntax) return 0;
  const { enumeration = [], bits = [], ranges = [], sizes = [] } = syntax;
  return enumeration.length + bits.length + ranges.length + sizes.length;
}

function syntaxesOf(node: MibNode): (Syntax | undefined)[] {
  switch (node.kind) {
    case "scalar":
    case "column":
      return [node.syntax];
    case "row":
      return node.index.map(({ syntax }) => syntax);
    case "notification":
      return node.objects.flatMap((object) => [object, ...(object.index ?? [])]).map(({ syntax }) => syntax);
    case "compliance":
      return (node.modules ?? []).flatMap(({ objects }) => objects).flatMap(bothSyntaxes);
    case "capabilities":
      return (node.supports ?? []).flatMap(({ variations }) => variations).flatMap(bothSyntaxes);
    default:
      return [];
  }
}

function bothSyntaxes({ syntax, writeSyntax }: { readonly syntax?: Syntax; readonly writeSyntax?: Syntax }) {
  return [syntax, writeSyntax];
}

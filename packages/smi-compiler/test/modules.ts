import { MibLibrary, type LibraryOptions } from "../src/index.js";

/** A faultless SMIv2 module at enterprises.ARC, whose root is `<prefix>MIB`, with one scalar. */
export function acmeModule({
  name = "ACME-MIB",
  prefix = "acme",
  arc = 32473,
  imports = "",
  body = "",
} = {}) {
  return `${name} DEFINITIONS ::= BEGIN
IMPORTS MODULE-IDENTITY, OBJECT-TYPE, Integer32, enterprises FROM SNMPv2-SMI
  OBJECT-GROUP FROM SNMPv2-CONF ${imports};
${prefix}MIB MODULE-IDENTITY
  LAST-UPDATED "202001010000Z" ORGANIZATION "ACME" CONTACT-INFO "noc@example.com" DESCRIPTION "The module."
  REVISION "202001010000Z" DESCRIPTION "The first."
  ::= { enterprises ${arc} }
${prefix}Level OBJECT-TYPE SYNTAX Integer32 MAX-ACCESS read-only STATUS current
  DESCRIPTION "A level." REFERENCE "The manual." ::= { ${prefix}MIB 1 }
${prefix}Group OBJECT-GROUP OBJECTS { ${prefix}Level } STATUS current DESCRIPTION "All." ::= { ${prefix}MIB 2 }
${body}
END
`;
}

/** A module of plain OIDs, such as `a: "b 1"`. */
export function oidModule(name: string, imports: string, nodes: Record<string, string>) {
  const definitions = Object.entries(nodes).map(
    ([node, value]) => `${node} OBJECT IDENTIFIER ::= { ${value} }`,
  );
  return `${name} DEFINITIONS ::= BEGIN\n${imports && `IMPORTS ${imports};`}\n${definitions.join("\n")}\nEND\n`;
}

export const baseAt = (arc: number) => oidModule("BASE-MIB", "", { base: `1 3 ${arc}` });
export const MIDDLE = oidModule("MIDDLE-MIB", "base FROM BASE-MIB", { middle: "base 1" });
export const TOP = oidModule("TOP-MIB", "middle FROM MIDDLE-MIB", { top: "middle 1" });

/** Nothing of the machine's own: no default path, and no cache unless one is given. */
export const ISOLATED = { searchPath: [], cache: false };

export const open = (options: LibraryOptions = {}) => new MibLibrary({ ...ISOLATED, ...options });

export function oidOf(library: MibLibrary, module: string, name: string) {
  return library
    .get(module)
    ?.module.nodes.find((node) => node.name === name)
    ?.oid.join(".");
}

export const codesOf = (diagnostics: readonly { severity: string; code: string }[]) =>
  diagnostics.map(({ severity, code }) => `${severity} ${code}`);

export type Severity = "error" | "warning" | "info";

export interface CatalogueEntry {
  /** An error loses something or would be served wrongly; a warning is repaired or harmless. */
  readonly severity: Severity;
  readonly summary: string;
  /** A published MIB that makes the mistake. */
  readonly seenIn?: string;
}

const entry =
  (severity: Severity) =>
  (summary: string, seenIn?: string): CatalogueEntry => ({ severity, summary, ...(seenIn && { seenIn }) });
const error = entry("error");
const warning = entry("warning");
const info = entry("info");

/** Every diagnostic. The codes are stable: one is never renamed, nor used for something else. */
// prettier-ignore
export const DIAGNOSTICS = {
  // Files
  "not-a-mib": error("The file holds no MIB module."),
  "file-too-large": error("The file is past the limit on size."),
  "file-unreadable": error("The file or folder cannot be read."),
  "file-unwritable": error("A compiled file cannot be written."),
  "output-too-large": error("A module is past the limit on the labels and ranges written."),
  "file-encoding": info("The file is not UTF-8, and its encoding was inferred."),
  "file-name-mismatch": warning("The file is named unlike its module."),
  "duplicate-module": warning("Several files define a module of this name."),
  "compiled-file-invalid": error("A compiled file is damaged, or of a newer format."),
  "missing-instrumentation": error("An object has no instrumentation, and defaults are turned off."),

  // Text
  "unclosed-string": warning("A string lacks a quote; it ends before the next clause.", "INETMROUTE-STD-MIB"),
  "stray-quote": warning("A quote inside a string is taken as text."),
  "unusual-character": warning("A typographic quote or dash, or an unusual space, is taken as the plain one.", "CXG-IPVRRP-MIB"),
  "page-break": warning("A page footer and header of an RFC or a draft are skipped.", "BFD-MIB-DRAFT-00"),
  "foreign-comment": warning("A comment in the style of C is skipped.", "USR-DEFINITIONS-MIB"),
  "comment-dashes": info("A row of dashes leaves one over by ASN.1's rule.", "AT-DOS-MIB"),
  "comment-tail": warning("What follows a second `--` is no code, and is taken as comment.", "AT-DOS-MIB"),

  // Grammar
  "syntax-error": error("A definition cannot be read, and is left out."),
  "broken-clause": error("A clause that decides how an object is served cannot be read in full."),
  "nesting-too-deep": error("Braces, or types defined by other types, nest past the limit."),
  "skipped-text": warning("Text that belongs to nothing, or a broken clause of no consequence, is skipped.", "HPR-MIB"),
  "missing-token": warning("A missing or wrong mark, such as `;`, `}` or `::=`, is supplied.", "DPI20-MIB"),
  "missing-comma": warning("A list lacks a comma.", "TCPIPX-MIB"),
  "extra-comma": warning("A list has a comma too many.", "TCPIPX-MIB"),
  "keyword-case": warning("A keyword is in the wrong letter case."),
  "keyword-spelling": warning("A keyword or an access is misspelt, or split in two."),
  "keyword-as-name": warning("A keyword is used as a label or a name.", "BLUE-NOTIFICATION-MIB"),
  "malformed-label": warning("A label or a name has spaces or marks in it, or is a number.", "AT-DOS-MIB"),
  "malformed-value": warning("An OID, a number or a default is not written as the SMI asks.", "ATI-8324SX-MIB"),
  "malformed-header": warning("`DEFINITIONS ::= BEGIN` is incomplete."),
  "missing-end": warning("The module does not end in END.", "MIB-Dell-10900"),
  "missing-clause": warning("A required clause is missing.", "BITSTORM-HP-160-MIB"),
  "clause-order": warning("Clauses are out of order."),
  "unexpected-clause": warning("A clause is repeated or not part of the macro, and is ignored.", "JUNIPER-IFOTN-MIB"),
  "mixed-smi": warning("A construct of one SMI version is used in a module of the other.", "IPV6-TC"),

  // Names
  "module-not-found": error("An imported module is not on the search path."),
  "undefined-name": error("A name is neither defined nor imported."),
  "ambiguous-name": error("A name is imported with two meanings, and used without its module."),
  "unresolved-import": error("An imported definition could not be resolved in its own module."),
  "missing-import": warning("A name is not imported, but can have only one meaning.", "RFC1271-MIB"),
  "wrong-import": warning("A name is imported from a module that does not define it.", "SNMPv2-PARTY-MIB"),
  "module-alias": warning("A standard module is imported under another name.", "CLNS-MIB"),
  "name-case": warning("A type or an object is used in another letter case than it is defined in.", "FC-FASTC-MIB"),
  "duplicate-name": warning("A name is defined twice; both definitions are kept.", "USR-DEFINITIONS-MIB"),
  "hidden-import": warning("A definition hides an import of the same name.", "BITSTORM-HP-160-MIB"),
  "unused-import": info("An import is never used.", "SNMPv2-CONF"),
  "needless-import": warning("A name is imported twice, or is one of ASN.1's own.", "AT-DOS-MIB"),
  "identifier-form": warning("A name has an underscore, or starts with a digit or in the wrong case.", "AC-CONTROL-MIB"),
  "identifier-style": info("An SMIv2 name has a hyphen, or more than 64 characters.", "IANAifType-MIB"),

  // OIDs
  "oid-cycle": error("An OID is defined by itself."),
  "invalid-oid": error("An arc is out of range, or a name in the middle of an OID has no number."),
  "oid-too-long": error("An OID has more than 128 arcs."),
  "duplicate-oid": warning("Two definitions of a module register the same OID.", "Avaya-46xxIPTelephone-MIB"),
  "oid-placement": warning("A definition lies below a leaf, or an object's last arc is 0.", "INTEL-NIC-MIB"),
  "notification-oid": info("A notification's next-to-last arc is not 0, so SMIv1 cannot carry it unchanged.", "SNA-NAU-MIB"),
  "oid-conflict": error("Two modules register the same OID."),
  "trap-conflict": error("Two modules define the same trap."),

  // Types and values
  "type-cycle": error("A type is defined by itself."),
  "invalid-syntax": error("An object has no SYNTAX, or one that no SNMP value has."),
  "misplaced-refinement": warning("A range, a size or named numbers are put on a type that takes none.", "AVAYA-WLAN-MIB"),
  "invalid-range": warning("A range is reversed, overlaps another, or goes past its base type.", "DISMAN-EXPRESSION-MIB"),
  "range-keyword": warning("A range uses MIN or MAX."),
  "widened-refinement": warning("A refinement allows what the type that it refines does not.", "AC-CONTROL-MIB"),
  "duplicate-label": warning("One label stands for two numbers; both decode.", "FspR7-MIB"),
  "duplicate-number": warning("One number has two labels; the first is shown.", "NTNTECH-INTERFACE-MODULE-STATUS-MIB"),
  "invalid-named-number": warning("A named number is outside what its type can hold.", "SMUX"),
  "nested-convention": info("A textual convention is defined by another.", "APPC-MIB"),
  "invalid-display-hint": warning("A DISPLAY-HINT is malformed, or on a type that takes none.", "INTEGRATED-SERVICES-MIB"),
  "invalid-default": warning("A default is impossible for its object, and is left out.", "IEEE8021-SPB-MIB"),
  "default-form": warning("A default is in another form than its type's and is converted, or is one that its type discourages.", "ATM-MIB"),
  "discouraged-value": info("An SMIv1 enumeration has a 0, or an SMIv2 object is Opaque.", "AGGREGATE-MIB"),
  "invalid-access": warning("An access is unknown, or not allowed for this kind of object.", "ATM-ACCOUNTING-INFORMATION-MIB"),
  "invalid-status": warning("A status is unknown."),
  "status-mismatch": info("A definition depends on one that is more obsolete than itself.", "SNA-NAU-MIB"),

  // Tables
  "row-arc": error("A row's last arc is not 1."),
  "table-structure": warning("A table, its row and its SEQUENCE type do not fit together.", "BEGEMOT-SNMPD-MIB"),
  "sequence-mismatch": warning("The SEQUENCE of a row differs from its columns.", "CLNS-MIB"),
  "sequence-style": info("An SMIv2 SEQUENCE refines a type, or lists columns out of order.", "SNA-SDLC-MIB"),
  "missing-index": warning("A row has neither INDEX nor AUGMENTS.", "RFC1158-MIB"),
  "invalid-index": error("INDEX or AUGMENTS names something that cannot index a row."),
  "index-form": warning("An index breaks a rule on IMPLIED, counters, scalars or negative values.", "ADVA-MIB"),
  "index-range": info("An index has no range or size, or can make an OID longer than 128 arcs.", "IF-MIB"),
  "index-access": info("An SMIv2 index column is accessible, or no column of a row is.", "IF-MIB"),
  "augments-chain": warning("AUGMENTS names a row that itself augments.", "DLINK-3100-SNMP-MIB"),

  // Notifications, groups, compliances and capabilities
  "invalid-notification-object": warning("A notification carries something that is no accessible object.", "DLSW-MIB"),
  "invalid-group-member": error("A group names something undefined, or of the wrong kind."),
  "group-member-form": warning("A group's member is repeated, not accessible, or of another module.", "DNS-SERVER-MIB"),
  "not-in-group": warning("An SMIv2 object or notification is in no group.", "SNA-NAU-MIB"),
  "unused-group": info("No compliance of the module mentions a current group.", "SNMPv2-MIB"),
  "invalid-compliance": warning("A MODULE-COMPLIANCE names or refines something that it may not.", "INTEGRATED-SERVICES-MIB"),
  "invalid-capabilities": warning("An AGENT-CAPABILITIES names or varies something that it may not.", "AT-CAPABILITIES"),
  "includes-compliance": warning("INCLUDES names a MODULE-COMPLIANCE, which includes nothing."),

  // The module's identity
  "module-identity": warning("A module has two MODULE-IDENTITYs, or does not start with it.", "DNS-SERVER-MIB"),
  "invalid-date": warning("LAST-UPDATED or REVISION is no valid date.", "IEEE802dot11-MIB"),
  "revision-order": warning("Revisions are not newest first, or are newer than LAST-UPDATED.", "RADIUS-DYNAUTH-CLIENT-MIB"),
  "missing-revision": info("No REVISION has the date of LAST-UPDATED.", "ACCOUNTING-CONTROL-MIB"),
} satisfies Record<string, CatalogueEntry>;

export type DiagnosticCode = keyof typeof DIAGNOSTICS;

export function isDiagnosticCode(text: string): text is DiagnosticCode {
  return Object.hasOwn(DIAGNOSTICS, text);
}

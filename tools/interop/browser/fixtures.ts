import { readFileSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY, scratchFolder } from "@mibkit/harness";

export const MARKUP = "<img src=x onerror=document.title='ran'><script>document.title='ran'</script>";

const PANEL_MIB = `PANEL-MIB DEFINITIONS ::= BEGIN
IMPORTS OBJECT-TYPE, Integer32 FROM SNMPv2-SMI
    TEXTUAL-CONVENTION FROM SNMPv2-TC
    acmeMib FROM ACME-MIB;
Tenths ::= TEXTUAL-CONVENTION DISPLAY-HINT "d-1" STATUS current
    DESCRIPTION "A number with one decimal." SYNTAX Integer32 (-500..500)
panel OBJECT IDENTIFIER ::= { acmeMib 9 }
panel_level OBJECT-TYPE SYNTAX Tenths UNITS "volts" MAX-ACCESS read-write STATUS current
    DESCRIPTION "${MARKUP}" DEFVAL { 15 } ::= { panel 1 }
panelLamps OBJECT-TYPE SYNTAX BITS { red(0), green(1) } MAX-ACCESS read-write STATUS current
    DESCRIPTION "Which lamps are lit." DEFVAL { { red } } ::= { panel 2 }
panelRelays OBJECT-TYPE SYNTAX BITS { main(0), spare(1) } MAX-ACCESS read-write STATUS current
    DESCRIPTION "The recorded device has a bit more." ::= { panel 3 }
END
`;

const IF_ENTRY = "1.3.6.1.2.1.2.2.1";
const RECORDING = `1.3.6.1.2.1.1.1.0|4|${MARKUP}
1.3.6.1.2.1.1.3.0|67:numeric|rate=100,initial=8640000
1.3.6.1.2.1.1.5.0|4|switch.example.com
${IF_ENTRY}.2.1|4|lo
${IF_ENTRY}.2.2|4|=1+1
${IF_ENTRY}.2.10|4|${MARKUP}
${IF_ENTRY}.5.1|66|900
${IF_ENTRY}.5.2|66|1000000000
${IF_ENTRY}.5.10|66|10000
${IF_ENTRY}.6.2|4x|00005e005302
${IF_ENTRY}.8.1|2|1
${IF_ENTRY}.8.2|2|2
${IF_ENTRY}.10.2|65:numeric|rate=5000
${IF_ENTRY}.99.2|2|7
1.3.6.1.2.1.4.22.1.2.2.192.0.2.7|4x|00005e005307
1.3.6.1.2.1.31.1.1.1.1.10|4|ten
1.3.6.1.2.1.31.1.1.1.18.9|4|nine
1.3.6.1.4.1.32473.1.9.3.0|4x|84
${Array.from({ length: 3000 }, (_, i) => `1.3.6.1.4.1.32473.7.${i}|2|${i}`).join("\n")}
`;

const ACME_MIB = readFileSync(join(REPOSITORY, "examples/ACME-MIB.mib"));
export const MIB_FOLDER = scratchFolder({ "ACME-MIB.mib": ACME_MIB, "PANEL-MIB.mib": PANEL_MIB });

/** For `mibkit agent`: a recorded switch, with both MIBs writable. */
export const AGENT_ARGUMENTS = [
  ...[
    "--write-community",
    "secret",
    "--user",
    "ops:sha256:first-secret:aes:second-secret",
    "--mib",
    MIB_FOLDER,
  ],
  ...["--data", join(scratchFolder({ "switch.snmprec": RECORDING }), "switch.snmprec")],
];

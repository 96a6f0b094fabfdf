/** A faultless SMIv2 module with every macro and clause. */
export const SAMPLE = `ACME-MIB DEFINITIONS ::= BEGIN
IMPORTS
  MODULE-IDENTITY, OBJECT-IDENTITY, OBJECT-TYPE, NOTIFICATION-TYPE, Integer32, enterprises FROM SNMPv2-SMI
  TEXTUAL-CONVENTION FROM SNMPv2-TC
  MODULE-COMPLIANCE, OBJECT-GROUP, NOTIFICATION-GROUP, AGENT-CAPABILITIES FROM SNMPv2-CONF;

acme MODULE-IDENTITY
  LAST-UPDATED "202401020000Z"
  ORGANIZATION "ACME"
  CONTACT-INFO "mibs@example.com"
  DESCRIPTION "Fans, and
               their speeds."
  REVISION "202401020000Z" DESCRIPTION "Second."
  REVISION "202301020000Z" DESCRIPTION "First."
  ::= { enterprises 32473 }

Name ::= TEXTUAL-CONVENTION
  DISPLAY-HINT "32a" STATUS current DESCRIPTION "A name." REFERENCE "None."
  SYNTAX OCTET STRING (SIZE (1..32 | 40))

events OBJECT-IDENTITY STATUS current DESCRIPTION "Events." ::= { acme 0 }
objects OBJECT IDENTIFIER ::= { acme 1 } -- all objects

fanTable OBJECT-TYPE
  SYNTAX SEQUENCE OF FanEntry MAX-ACCESS not-accessible STATUS current DESCRIPTION "Fans."
  ::= { objects 1 }
fanEntry OBJECT-TYPE
  SYNTAX FanEntry MAX-ACCESS not-accessible STATUS current DESCRIPTION "A fan."
  INDEX { IMPLIED fanName }
  ::= { fanTable 1 }
FanEntry ::= SEQUENCE { fanName Name, fanSpeed Integer32, fanState INTEGER }
fanName OBJECT-TYPE
  SYNTAX Name MAX-ACCESS not-accessible STATUS current DESCRIPTION "Its name."
  ::= { fanEntry 1 }
fanSpeed OBJECT-TYPE
  SYNTAX Integer32 (0..9000) UNITS "rpm" MAX-ACCESS read-create STATUS current DESCRIPTION "Its speed."
  DEFVAL { 100 }
  ::= { fanEntry 2 }
fanState OBJECT-TYPE
  SYNTAX INTEGER { ok(1), failed(2) } MAX-ACCESS read-only STATUS current DESCRIPTION "Its state."
  ::= { fanEntry 3 }

lampTable OBJECT-TYPE
  SYNTAX SEQUENCE OF LampEntry MAX-ACCESS not-accessible STATUS current DESCRIPTION "Lamps."
  ::= { objects 2 }
lampEntry OBJECT-TYPE
  SYNTAX LampEntry MAX-ACCESS not-accessible STATUS current DESCRIPTION "A fan's lamps."
  AUGMENTS { fanEntry }
  ::= { lampTable 1 }
LampEntry ::= SEQUENCE { lampsLit BITS }
lampsLit OBJECT-TYPE
  SYNTAX BITS { red(0), green(1) } MAX-ACCESS read-write STATUS current DESCRIPTION "Which are lit."
  DEFVAL { { green } }
  ::= { lampEntry 1 }

fanFailed NOTIFICATION-TYPE OBJECTS { fanState } STATUS current DESCRIPTION "It failed." ::= { events 1 }

fanGroup OBJECT-GROUP OBJECTS { fanSpeed, fanState, lampsLit } STATUS current DESCRIPTION "All." ::= { acme 2 }
eventGroup NOTIFICATION-GROUP NOTIFICATIONS { fanFailed } STATUS current DESCRIPTION "All." ::= { acme 3 }

compliance MODULE-COMPLIANCE
  STATUS current DESCRIPTION "The least."
  MODULE MANDATORY-GROUPS { fanGroup }
    GROUP eventGroup DESCRIPTION "If it can."
    OBJECT fanSpeed SYNTAX Integer32 (0..500) WRITE-SYNTAX Integer32 (1..500) MIN-ACCESS read-only
      DESCRIPTION "Slow will do."
  ::= { acme 4 }

agent AGENT-CAPABILITIES
  PRODUCT-RELEASE "1.0" STATUS current DESCRIPTION "The agent."
  SUPPORTS ACME-MIB INCLUDES { fanGroup, eventGroup }
    VARIATION fanEntry CREATION-REQUIRES { fanSpeed } DESCRIPTION "Needs a speed."
    VARIATION fanSpeed ACCESS read-write DEFVAL { 5 } DESCRIPTION "Starts slowly."
  ::= { acme 5 }
END
`;

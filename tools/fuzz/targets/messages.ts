import { strict as assert } from "node:assert";
import { decodeMessage, encodeMessage, type DecodedV3Message, type Pdu } from "@mibkit/ber-codec";
import { decodeOpaque } from "@mibkit/mib";
import { equalBytes, isOid, isValue, isWellFormedValue } from "@mibkit/oid";
import { LocalEngine, UsmClient, UsmReceiver } from "@mibkit/usm";
import { digestOf, ENGINE_ID, LOCALIZED_USERS, mutatedMessage } from "../seeds/messages.js";
import { assertBounded, assertOneLine, type Target } from "../target.js";

const AGE = { engineBoots: 3, engineTime: 1000 };
const GET = { type: "get", requestId: 1, errorStatus: "noError", errorIndex: 0, varbinds: [] } as const;
const clock = () => 0;
const findUser = (name: string) => LOCALIZED_USERS.find((user) => user.name === name);

export function open(): Target {
  const engine = new LocalEngine({ id: ENGINE_ID, boots: AGE.engineBoots, time: AGE.engineTime, clock });
  const receiver = new UsmReceiver({ engine, findUser, acceptTraps: true });
  return {
    generate: (random) => mutatedMessage(random, AGE),
    check(input) {
      const message = decodeMessage(input);
      if ("problem" in message) {
        assertOneLine(message.reason, "a reason");
        return message.problem;
      }
      const encoded = encodeMessage(message);
      assertBounded(encoded.length, 2 * input.length, "a message that is encoded again");
      assert.deepEqual({ ...decodeMessage(encoded), digestOffset: 0 }, { ...message, digestOffset: 0 });
      if (message.version !== "v3") return checkPdu(message.pdu, message.version);
      checkAsAnswer(input, message);
      return checkAsRequest(receiver, input, message);
    },
  };
}

function checkPdu({ varbinds }: Pdu, outcome: string): string {
  for (const { oid, value } of varbinds) {
    assert.ok(isOid(oid), "a decoded OID is past the limits");
    if (isValue(value)) assert.ok(isWellFormedValue(value), "a decoded value is outside its type");
    if (value.type === "Opaque") decodeOpaque(value.value);
  }
  return outcome;
}

function checkAsRequest(receiver: UsmReceiver, input: Buffer, message: DecodedV3Message): string {
  const opened = receiver.open(input, message);
  if (!opened.accepted) {
    if (opened.report) {
      assert.ok(!("problem" in decodeMessage(opened.report.bytes)), "a Report cannot be read");
      assertBounded(opened.report.bytes.length, 256, "a Report");
    }
    return opened.counter;
  }
  assertAuthentic(input, message);
  const { pdu } = opened.scopedPdu;
  const answer = receiver.respond(opened, { ...GET, type: "response", varbinds: pdu.varbinds });
  assert.ok(!("problem" in decodeMessage(answer)), "a response cannot be read");
  return checkPdu(pdu, message.securityLevel);
}

/** The manager's side, both while it discovers the engine and afterwards. */
function checkAsAnswer(input: Buffer, message: DecodedV3Message): void {
  const user = findUser(Buffer.from(message.security.userName).toString());
  for (const known of user ? [{}, { engineId: ENGINE_ID, engineAge: AGE }] : []) {
    const client = new UsmClient({ user: () => user, clock, ...known });
    const reply = client.prepare(message.messageId, GET).open(input, message);
    if (reply.kind === "response") assertAuthentic(input, message);
    else assertOneLine(reply.kind === "ignored" ? reply.reason : reply.error.message, "a refusal");
  }
}

function assertAuthentic(input: Buffer, { security, digestOffset }: DecodedV3Message): void {
  const user = findUser(Buffer.from(security.userName).toString());
  assert.ok(user, "a message of an unknown user is accepted");
  if (!user.auth) return;
  assert.ok(equalBytes(security.digest, digestOf(input, digestOffset, user.auth)), "a forgery is accepted");
}

// An input is a stream of packets. Each goes through the codec, and then all go to a master in an open session.
import { strict as assert } from "node:assert";
import { once } from "node:events";
import { connect } from "node:net";
import { join } from "node:path";
import { HandlerTree } from "@mibkit/agent-core";
import { decodePacket, encodePacket, packetSize, startMaster, type AgentxPdu } from "@mibkit/agentx";
import { scratchFolder } from "@mibkit/harness";
import { isValue, isWellFormedValue } from "@mibkit/oid";
import { EDGE_WORDS, mutateBytes } from "../mutate/bytes.js";
import { AWKWARD } from "../mutate/text.js";
import type { Random } from "../random.js";
import { someOid, someVarbinds } from "../seeds/varbinds.js";
import { assertBounded, assertOneLine, refusal, type Target } from "../target.js";

const HEADER_SIZE = 20;
const BIG_ENDIAN = 16;
const HEADER = { sessionId: 0, transactionId: 1, packetId: 1, bigEndian: true };
const OPEN = encodePacket({
  header: HEADER,
  pdu: { type: "open", timeoutSeconds: 0, id: [], description: "" },
});

export async function open(): Promise<Target> {
  const path = join(scratchFolder(), "agentx");
  const tree = new HandlerTree();
  const master = await startMaster({ listen: path, treeOf: (name) => (name === "" ? tree : undefined) });
  return {
    generate: (random) => Buffer.concat(random.list(random.size(4), () => somePacket(random))),
    async check(input) {
      const stream = Buffer.from(input);
      const packets = split(stream);
      const parsed = packets.filter(checkPacket).length;
      const answers = split(await converse(path, stream, packets));
      assertBounded(answers.length, packets.length + 1, "the number of answers");
      for (const answer of answers) assert.ok(checkPacket(answer), "the master's answer cannot be read");
      while (master.sessions.length > 0) await new Promise(setImmediate);
      assert.equal(tree.registrations.length, 0, "a registration outlives its session");
      if (packets.length === 0) return "unframed";
      return parsed === packets.length ? "parsed" : "partly parsed";
    },
    close: () => master.close(),
  };
}

function somePdu(random: Random): AgentxPdu {
  const context = random.oneIn(8) ? random.pick(AWKWARD) : "";
  const [id, varbinds, description] = [someOid(random), someVarbinds(random), random.pick(AWKWARD)];
  const range = { position: 1 + random.below(id.length), upperBound: random.pick(EDGE_WORDS) };
  const region = { subtree: id, priority: random.pick([0, 127]), range: random.oneIn(3) ? range : undefined };
  const ranges = varbinds.map(({ oid }) => ({ from: oid, inclusive: random.oneIn(2), before: id }));
  const register = {
    type: "register",
    context,
    region,
    timeoutSeconds: 0,
    instance: random.oneIn(4),
  } as const;
  return random.pick<AgentxPdu>([
    register,
    register,
    { type: "unregister", context, region },
    { type: "open", timeoutSeconds: 1, id, description },
    { type: "close", reason: "shutdown" },
    { type: random.pick(["get", "getNext"] as const), context, ranges },
    { type: "getBulk", context, nonRepeaters: 1, maxRepetitions: 9, ranges },
    { type: random.pick(["testSet", "notify", "indexDeallocate"] as const), context, varbinds },
    { type: random.pick(["commitSet", "undoSet", "cleanupSet"] as const) },
    { type: "ping", context },
    { type: "indexAllocate", context, choice: random.pick(["given", "new", "any"] as const), varbinds },
    { type: "addAgentCaps", context, id, description },
    { type: "removeAgentCaps", context, id },
    { type: "response", uptime: 1, error: "noError", index: 0, varbinds },
  ]);
}

/** A mutated packet mostly gets its length mended, since a wrong one ends the stream. */
function somePacket(random: Random): Uint8Array {
  const sound = encodePacket({ header: { ...HEADER, bigEndian: random.oneIn(2) }, pdu: somePdu(random) });
  if (random.oneIn(3)) return sound;
  if (random.oneIn(16)) return mutateBytes(sound, random);
  const packet = Buffer.concat([
    sound.subarray(0, HEADER_SIZE),
    mutateBytes(sound.subarray(HEADER_SIZE), random),
  ]);
  if (random.oneIn(8)) packet[1 + random.below(2)] = random.below(32);
  writeField(packet, 16, packet.length - HEADER_SIZE);
  return packet;
}

function writeField(packet: Buffer, offset: number, value: number): void {
  if (packet[2]! & BIG_ENDIAN) packet.writeUInt32BE(value, offset);
  else packet.writeUInt32LE(value, offset);
}

/** The whole packets at the start of a stream, as views of it. */
function split(stream: Buffer): Buffer[] {
  const packets: Buffer[] = [];
  try {
    for (let rest = stream; rest.length >= packetSize(rest); rest = rest.subarray(packetSize(rest))) {
      packets.push(rest.subarray(0, packetSize(rest)));
    }
  } catch (error) {
    refusal(error, RangeError);
  }
  return packets;
}

/** Tells whether the packet could be parsed. */
function checkPacket(bytes: Buffer): boolean {
  const packet = decodePacket(bytes);
  if ("reason" in packet) {
    assertOneLine(packet.reason, "a problem");
    return false;
  }
  const values = "varbinds" in packet.pdu ? packet.pdu.varbinds.map(({ value }) => value) : [];
  assert.ok(values.filter(isValue).every(isWellFormedValue), "a decoded value is outside its type");
  if (values.every(({ type }) => type !== "unreadable"))
    assert.deepEqual(decodePacket(encodePacket(packet)), packet);
  return true;
}

/** Opens a session, sends the stream under its ID, and gives all that comes back until the master hangs up. */
async function converse(path: string, stream: Buffer, packets: readonly Buffer[]): Promise<Buffer> {
  const socket = connect(path);
  const closed = new Promise((resolve) => socket.once("close", resolve));
  socket.write(OPEN);
  const [opened] = (await once(socket, "data")) as [Buffer];
  for (const packet of packets) writeField(packet, 4, decodePacket(opened).header.sessionId);
  const chunks: Buffer[] = [];
  socket.on("data", (chunk: Buffer) => chunks.push(chunk));
  // The master may hang up before it has read everything.
  socket.on("error", () => undefined);
  socket.end(stream);
  await closed;
  return Buffer.concat(chunks);
}

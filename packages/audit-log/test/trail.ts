import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { CommonPdu, CommunityMessage } from "@mibkit/ber-codec";
import { parseOid, type PduValue } from "@mibkit/oid";
import { readAuditLog, type PlainV3Message, type ReadOptions } from "../src/index.js";

export const PEER = { host: "192.0.2.7", port: 5000 };
export const SYS_NAME = "1.3.6.1.2.1.1.5.0";

export const bytes = (text: string) => new TextEncoder().encode(text);
export const octets = (text: string): PduValue => ({ type: "OCTET STRING", value: bytes(text) });

export function pdu(
  type: CommonPdu["type"],
  requestId: number,
  values: Record<string, PduValue> = {},
): CommonPdu {
  const varbinds = Object.entries(values).map(([oid, value]) => ({ oid: parseOid(oid), value }));
  return { type, requestId, errorStatus: "noError", errorIndex: 0, varbinds };
}

export function v2c(content: CommunityMessage["pdu"], community = "public"): CommunityMessage {
  return { version: "v2c", community: bytes(community), pdu: content };
}

export function v3(content: CommonPdu, user = "ops", context = ""): PlainV3Message {
  const engineId = Uint8Array.of(0x80, 0, 0, 1, 4);
  const secrets = { digest: bytes("DIGESTDIGEST"), salt: bytes("SALTSALT") };
  return {
    version: "v3",
    messageId: 7,
    maxSize: 1500,
    securityLevel: "authPriv",
    reportable: true,
    security: { engineId, engineBoots: 1, engineTime: 2, userName: bytes(user), ...secrets },
    scopedPdu: { contextEngineId: engineId, contextName: bytes(context), pdu: content },
  };
}

export const request = (id: number, padding = 0) =>
  v2c(pdu("get", id, { [SYS_NAME]: octets("x".repeat(padding)) }));

export function logFiles(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => name.endsWith(".log"));
  return names.sort().map((name) => join(folder, name));
}

export const rawText = (folder: string) =>
  logFiles(folder)
    .map((file) => readFileSync(file, "latin1"))
    .join("");

export async function entriesOf(folder: string, options?: ReadOptions) {
  const entries = [];
  for await (const entry of readAuditLog(folder, options)) entries.push(entry);
  return entries;
}

/** Request IDs, with `bad N` and `gap N` between them. */
export async function outline(folder: string, options?: ReadOptions): Promise<(number | string)[]> {
  return (await entriesOf(folder, options)).map((entry) => {
    if (entry.kind !== "message")
      return entry.kind === "gap" ? `gap ${entry.dropped}` : `bad ${entry.entries}`;
    const { message } = entry;
    return ((message.version === "v3" ? message.scopedPdu.pdu : message.pdu) as CommonPdu).requestId;
  });
}

export const range = (count: number, from = 0) => Array.from({ length: count }, (_, i) => from + i);

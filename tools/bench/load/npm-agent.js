// node npm-agent.js PORT WALK: the npm package net-snmp, serving the strings and counters of a saved walk.
import { readFileSync } from "node:fs";
import snmp from "net-snmp";

const [port, walk] = process.argv.slice(2);
const agent = snmp.createAgent({ port: Number(port), address: "127.0.0.1" }, () => {});
agent.getAuthorizer().addCommunity("public");

const mib = agent.getMib();
const SCALAR = /^\.([\d.]+)\.0 = (?:STRING: "(.*)"|Counter32: (\d+))$/gm;
for (const [, oid, text, count] of readFileSync(walk, "utf8").matchAll(SCALAR)) {
  mib.registerProvider({
    name: oid,
    oid,
    type: snmp.MibProviderType.Scalar,
    scalarType: text === undefined ? snmp.ObjectType.Counter : snmp.ObjectType.OctetString,
    maxAccess: snmp.MaxAccess["read-only"],
  });
  mib.setScalarValue(oid, text ?? Number(count));
}
setImmediate(() => console.log(`listening on 127.0.0.1:${port}`));

import type { LibraryStatus } from "../../src/protocol.js";
import { useDevice } from "../device/device-context.js";
import { Icon, KindIcon } from "../parts/icons.js";
import { Chips, Section } from "../parts/layout.js";
import { count } from "../parts/states.js";
import { moduleHref, MODULES_HREF, nodeHref, useTitle } from "../route.js";

export type ReadyStatus = Extract<LibraryStatus, { state: "ready" }>;

const PLACES = [
  {
    id: "SNMPv2-MIB::system",
    kind: "node",
    name: "system",
    text: "What a device is, where it stands, and how long it has run.",
  },
  {
    id: "IF-MIB::ifTable",
    kind: "table",
    name: "ifTable",
    text: "Its interfaces, with their state and traffic counters.",
  },
  {
    id: "SNMPv2-SMI::enterprises",
    kind: "node",
    name: "enterprises",
    text: "The objects that vendors define for their products.",
  },
] as const;

export function HomePage({ status }: { status: ReadyStatus }) {
  const { connection, openDialog } = useDevice();
  useTitle(undefined);
  return (
    <article class="page home">
      <h1>Explore MIBs and devices</h1>
      <p class="lead">
        {count(status.nodes, "definition")} in <a href={MODULES_HREF}>{count(status.modules, "module")}</a>.
        Open the tree, or press <kbd>/</kbd> to search by name, OID or description.
      </p>
      {status.inputs.length > 0 && (
        <Section title="Your modules">
          <Chips
            items={status.inputs.map((name) => (
              <a class="chip" href={moduleHref(name)}>
                {name}
              </a>
            ))}
          />
        </Section>
      )}
      <Section title="Places to start">
        <div class="tiles">
          {PLACES.map(({ id, kind, name, text }) => (
            <a class="tile" href={nodeHref(id)}>
              <KindIcon kind={kind} /> <strong>{name}</strong> <span>{text}</span>
            </a>
          ))}
        </div>
      </Section>
      <Section title="Live values">
        <div class="card invitation">
          <p>
            {connection
              ? `Connected to ${connection.name}. Open an object to get it, walk it or chart it.`
              : "Connect to a device to get and walk its values, see its tables, and chart its counters."}
          </p>
          <button class="button" onClick={openDialog}>
            <Icon name="device" /> {connection ? "Change device" : "Choose a device"}
          </button>
        </div>
      </Section>
      <Section title="Search path">
        <p class="note">
          Modules come from{" "}
          {status.searched.map((folder) => (
            <>
              <code>{folder}</code>,{" "}
            </>
          ))}
          {status.searched.length > 0 && "and "}the built-in set, which has no descriptions. To browse others,
          start with <code>mibkit browse -M FOLDER</code>.
        </p>
      </Section>
    </article>
  );
}

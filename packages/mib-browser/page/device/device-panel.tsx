import { useState } from "preact/hooks";
import type { Device, NodeDetail, Reading } from "../../src/protocol.js";
import { Icon } from "../parts/icons.js";
import { Section } from "../parts/layout.js";
import { Alert, count } from "../parts/states.js";
import { useDevice } from "./device-context.js";
import { SingleValue, TableGrid, WalkGrid, type EditorFor } from "./reading-views.js";
import { SetDialog, type SetTarget } from "./set-dialog.js";
import { useReadings, type Query, type Readings } from "./use-readings.js";

const LABELS = { get: "Get", walk: "Walk", table: "Read table" };

/** What makes sense for a node, the most likely first. */
function queriesFor({ kind, oid, instance, definition, hasChildren }: NodeDetail): Query[] {
  const walk: Query = { form: "walk", oid };
  if (instance) return [{ form: "get", oid: `${oid}.${instance}` }, walk];
  if (kind === "scalar") return [{ form: "get", oid: `${oid}.0` }];
  if (kind === "column") return [walk];
  if (definition?.table) return [{ form: "table", oid: definition.table.rowOid }, walk];
  if (!definition && !hasChildren) return [walk, { form: "get", oid }];
  return kind === "node" || kind === "table" || kind === "row" ? [walk] : [];
}

export function DevicePanel({ node }: { node: NodeDetail }) {
  const { connection, openDialog } = useDevice();
  if (queriesFor(node).length === 0) return null;
  return (
    <Section title="Live values">
      {connection ? (
        <LiveValues key={connection} node={node} device={connection.device} deviceName={connection.name} />
      ) : (
        <div class="card invitation">
          <p>Connect to a device to read what it has here.</p>
          <button class="button" onClick={openDialog}>
            <Icon name="device" /> Choose a device
          </button>
        </div>
      )}
    </Section>
  );
}

function LiveValues({ node, device, deviceName }: { node: NodeDetail; device: Device; deviceName: string }) {
  const { allowSet } = useDevice();
  const { current, run, cancel } = useReadings(device);
  const [target, setTarget] = useState<SetTarget>();
  const queries = queriesFor(node);
  const { object, table } = node.definition ?? {};
  const ownInstance = node.instance ?? (node.kind === "scalar" ? "0" : "");

  const editorFor: EditorFor = (reading) => {
    const owner = [object, ...(table?.columns ?? [])].find((each) => each?.oid === reading.objectOid);
    if (!allowSet || !owner?.field || reading.missing) return undefined;
    return () =>
      setTarget({ object: owner, instance: reading.instance, text: reading.input ?? reading.text });
  };

  function setOwn() {
    const shown = current?.readings.find((reading) => reading.instance === ownInstance);
    const edit = shown && editorFor(shown);
    if (edit) edit();
    else if (object) setTarget({ object, instance: ownInstance, text: "" });
  }

  return (
    <div class="card live">
      <div class="live-tools">
        {queries.map((query, i) => (
          <button class={i === 0 ? "button primary" : "button"} onClick={() => run(query)}>
            <Icon name={query.form} /> {LABELS[query.form]}
          </button>
        ))}
        {object?.field && allowSet && (
          <button class="button" onClick={setOwn}>
            <Icon name="edit" /> Set
          </button>
        )}
        <span class="live-status" role="status">
          {current ? statusOf(current) : `From ${deviceName}`}
        </span>
        {current?.state === "running" && (
          <button class="button" onClick={cancel}>
            Cancel
          </button>
        )}
        {object?.field && !allowSet && (
          <span class="faint">
            To set it, start with <code>--allow-set</code>
          </span>
        )}
      </div>
      {current?.state === "running" && <progress aria-label="Reading" />}
      {current?.error && <Alert>{current.error}</Alert>}
      {current && <Outcome node={node} current={current} editorFor={editorFor} />}
      {target && (
        <SetDialog
          device={device}
          target={target}
          onSet={() => run(current?.query ?? queries[0]!)}
          onClose={() => setTarget(undefined)}
        />
      )}
    </div>
  );
}

function statusOf({ state, readings, elapsedMs }: Readings): string {
  const values = count(readings.length, "value");
  if (state === "running")
    return readings.length === 0
      ? "Waiting for the device…"
      : `${values} so far, at ${readings.at(-1)!.name}`;
  if (state !== "done") return `${state === "failed" ? "Failed" : "Cancelled"} after ${values}`;
  const time = elapsedMs < 1000 ? `${Math.round(elapsedMs)} ms` : `${(elapsedMs / 1000).toFixed(1)} s`;
  return readings[0]?.missing ? `Answered in ${time}` : `${values} in ${time}`;
}

function Outcome({
  node,
  current,
  editorFor,
}: {
  node: NodeDetail;
  current: Readings;
  editorFor: EditorFor;
}) {
  const { query, state, readings } = current;
  const table = node.definition?.table;
  const first: Reading | undefined = readings[0];
  if (!first) {
    return state === "done" ? (
      <p class="note">
        The device has nothing here, or these credentials may not see it. Walk a parent to see what it has.
      </p>
    ) : null;
  }
  if (query.form === "get") return <SingleValue reading={first} />;
  if (query.form === "table" && table)
    return <TableGrid name={node.name} table={table} readings={readings} editorFor={editorFor} />;
  return <WalkGrid name={node.name} index={table?.index ?? []} readings={readings} editorFor={editorFor} />;
}

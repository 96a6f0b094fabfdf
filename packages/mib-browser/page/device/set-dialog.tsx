import { useState } from "preact/hooks";
import type { Device, Field, ObjectSummary } from "../../src/protocol.js";
import { askDevice } from "../api.js";
import { FormDialog } from "../parts/dialog.js";

export interface SetTarget {
  readonly object: ObjectSummary;
  /** Empty when the row is still to be chosen. */
  readonly instance: string;
  readonly text: string;
}

interface SetDialogProps {
  readonly device: Device;
  readonly target: SetTarget;
  readonly onSet: () => void;
  readonly onClose: () => void;
}

export function SetDialog({ device, target, onSet, onClose }: SetDialogProps) {
  const { id, name, type, field } = target.object;
  const [instance, setInstance] = useState(target.instance);
  const [text, setText] = useState(target.text);

  async function set(signal: AbortSignal) {
    await askDevice("set", device, { id, instance, text }, signal);
    onSet();
  }

  return (
    <FormDialog
      title={target.instance ? `Set ${name}.${target.instance}` : `Set ${name}`}
      submitLabel="Set value"
      onSubmit={set}
      onClose={onClose}
    >
      {!target.instance && (
        <label class="full">
          Row{" "}
          <input
            required
            autofocus
            placeholder={'Its index, such as 3 or 1."name"'}
            value={instance}
            onInput={(event) => setInstance(event.currentTarget.value)}
          />
        </label>
      )}
      {field && <ValueField field={field} text={text} onChange={setText} />}
      <p class="note full">
        {type}: {field?.expected}. This changes the device at {device.address}.
      </p>
    </FormDialog>
  );
}

function ValueField({
  field,
  text,
  onChange,
}: {
  field: Field;
  text: string;
  onChange: (text: string) => void;
}) {
  const bound = {
    autofocus: true,
    value: text,
    onInput: (event: { currentTarget: { value: string } }) => onChange(event.currentTarget.value),
  };
  switch (field.kind) {
    case "text":
      return (
        <label class="full">
          Value {text.includes("\n") ? <textarea {...bound} /> : <input spellcheck={false} {...bound} />}
        </label>
      );
    case "number":
      return (
        <label class="full">
          Value <input type="number" required min={field.min} max={field.max} step={field.step} {...bound} />
        </label>
      );
    case "choice":
      return (
        <label class="full">
          Value
          <select required {...bound}>
            {field.options.map(({ label, number }) => (
              <option value={label}>
                {label} ({number})
              </option>
            ))}
          </select>
        </label>
      );
    case "bits":
      return (
        <BitsField
          labels={field.options.map(({ label }) => label)}
          chosen={text.split(", ")}
          onChange={onChange}
        />
      );
  }
}

function BitsField({
  labels,
  chosen,
  onChange,
}: {
  labels: string[];
  chosen: string[];
  onChange: (text: string) => void;
}) {
  // A device can have bits that the MIB at hand does not name; they stay as they are.
  const unnamed = chosen.filter((bit) => /^\d+$/.test(bit));
  const toggle = (toggled: string) =>
    onChange(
      [...labels.filter((label) => chosen.includes(label) !== (label === toggled)), ...unnamed].join(", "),
    );
  return (
    <fieldset class="full">
      <legend>Value</legend>
      {labels.map((label) => (
        <label>
          <input type="checkbox" checked={chosen.includes(label)} onChange={() => toggle(label)} /> {label}
        </label>
      ))}
    </fieldset>
  );
}

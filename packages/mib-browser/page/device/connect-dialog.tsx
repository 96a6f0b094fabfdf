import { useState } from "preact/hooks";
import type { Device } from "../../src/protocol.js";
import { askDevice } from "../api.js";
import { FormDialog } from "../parts/dialog.js";
import { Icon } from "../parts/icons.js";
import { useDevice } from "./device-context.js";

const BLANK: Device = {
  address: "",
  version: "v2c",
  community: "",
  user: "",
  authProtocol: "sha256",
  authPassword: "",
  privProtocol: "aes",
  privPassword: "",
  context: "",
};

const CHOICES = {
  version: { v1: "SNMPv1", v2c: "SNMPv2c", v3: "SNMPv3" },
  authProtocol: {
    "": "None",
    md5: "MD5 (weak)",
    sha: "SHA-1",
    sha224: "SHA-224",
    sha256: "SHA-256",
    sha384: "SHA-384",
    sha512: "SHA-512",
  },
  privProtocol: {
    "": "None",
    des: "DES (weak)",
    aes: "AES-128",
    aes192: "AES-192",
    aes256: "AES-256",
    aes192c: "AES-192 (Cisco)",
    aes256c: "AES-256 (Cisco)",
  },
};

export function DeviceButton() {
  const { connection, isDialogOpen, openDialog } = useDevice();
  return (
    <>
      <button
        class={connection ? "button connected" : "button primary"}
        title={connection?.device.address}
        onClick={openDialog}
      >
        {connection ? <span class="dot" /> : <Icon name="device" />}
        <span>{connection?.name ?? "Connect"}</span>
        {connection && <small>{connection.device.version}</small>}
      </button>
      {isDialogOpen && <ConnectDialog />}
    </>
  );
}

function ConnectDialog() {
  const { connection, setConnection, closeDialog } = useDevice();
  const [device, setDevice] = useState(connection?.device ?? BLANK);
  const bound = (field: keyof Device) => ({
    value: device[field],
    onInput: ({ currentTarget: { value } }: { currentTarget: { value: string } }) =>
      setDevice((before) => ({ ...before, [field]: value })),
  });
  const select = (field: keyof typeof CHOICES) => (
    <select {...bound(field)}>
      {Object.entries(CHOICES[field]).map(([value, label]) => (
        <option value={value}>{label}</option>
      ))}
    </select>
  );
  const hasAuth = device.authProtocol !== "";

  async function connect(signal: AbortSignal) {
    const { name } = await askDevice<{ name?: string }>("probe", device, {}, signal);
    setConnection({ device, name: name ?? device.address });
  }

  function disconnect() {
    setConnection(undefined);
    closeDialog();
  }

  return (
    <FormDialog
      title="Connect to a device"
      submitLabel="Connect"
      onSubmit={connect}
      onClose={closeDialog}
      aside={
        connection && (
          <button type="button" class="button quiet aside" onClick={disconnect}>
            Disconnect
          </button>
        )
      }
    >
      <label>
        Address{" "}
        <input
          required
          autofocus
          spellcheck={false}
          placeholder="192.0.2.1, host:161 or tcp:host"
          {...bound("address")}
        />
      </label>
      <label>Version {select("version")}</label>
      {device.version === "v3" ? (
        <>
          <label>
            User <input required spellcheck={false} {...bound("user")} />
          </label>
          <label>
            Context <input placeholder="Default" {...bound("context")} />
          </label>
          <label>
            Authentication password{" "}
            <input
              type="password"
              autocomplete="off"
              required
              disabled={!hasAuth}
              {...bound("authPassword")}
            />
          </label>
          <label>Authentication {select("authProtocol")}</label>
          {hasAuth && (
            <label>
              Privacy password{" "}
              <input
                type="password"
                autocomplete="off"
                required
                disabled={!device.privProtocol}
                {...bound("privPassword")}
              />
            </label>
          )}
          {hasAuth && <label>Privacy {select("privProtocol")}</label>}
        </>
      ) : (
        <label class="full">
          Community <input type="password" autocomplete="off" required {...bound("community")} />
        </label>
      )}
      <p class="note full">Credentials are not stored. They last until you reload or close this page.</p>
    </FormDialog>
  );
}

import { createContext, type ComponentChildren } from "preact";
import { useContext, useState } from "preact/hooks";
import type { Device, Reading } from "../../src/protocol.js";

/** It lives in the page's memory only, and a reload ends it. */
export interface Connection {
  readonly device: Device;
  /** Its sysName, or its address. */
  readonly name: string;
}

export interface DeviceState {
  readonly allowSet: boolean;
  readonly connection: Connection | undefined;
  readonly setConnection: (connection: Connection | undefined) => void;
  readonly isDialogOpen: boolean;
  readonly openDialog: () => void;
  readonly closeDialog: () => void;
  readonly watched: readonly Reading[];
  readonly watch: (reading: Reading) => void;
  readonly unwatch: (oid: string) => void;
}

/** A web browser opens six connections to a server, and a silent device holds one for each chart. */
const MAX_WATCHED = 4;
const DeviceContext = createContext<DeviceState | undefined>(undefined);

export function useDevice(): DeviceState {
  return useContext(DeviceContext)!;
}

export function DeviceProvider({ allowSet, children }: { allowSet: boolean; children: ComponentChildren }) {
  const [connection, setConnection] = useState<Connection>();
  const [isDialogOpen, setDialogOpen] = useState(false);
  const [watched, setWatched] = useState<readonly Reading[]>([]);
  const without = (oid: string) => watched.filter((reading) => reading.oid !== oid);
  const state: DeviceState = {
    allowSet,
    connection,
    setConnection(next) {
      setConnection(next);
      setWatched([]);
    },
    isDialogOpen,
    openDialog: () => setDialogOpen(true),
    closeDialog: () => setDialogOpen(false),
    watched,
    watch: (reading) => setWatched([...without(reading.oid), reading].slice(-MAX_WATCHED)),
    unwatch: (oid) => setWatched(without(oid)),
  };
  return <DeviceContext.Provider value={state}>{children}</DeviceContext.Provider>;
}

import type { SearchHit } from "../../src/protocol.js";

// Outlines on a grid of 16 by 16.
const PATHS = {
  node: "M2 4.5a1 1 0 0 1 1-1h3l1.5 1.5H13a1 1 0 0 1 1 1v6a1 1 0 0 1-1 1H3a1 1 0 0 1-1-1z",
  scalar: "M8 2.5 13.5 8 8 13.5 2.5 8zM8 7.9v.2",
  table: "M2.5 3h11v10h-11zM2.5 6.5h11M2.5 9.75h11M6.5 6.5V13",
  row: "M2 6h12v4H2zM6 6v4M10 6v4M3.5 3.5h9M3.5 12.5h9",
  column: "M6 2h4v12H6zM6 6h4M6 10h4M3.5 3.5v9M12.5 3.5v9",
  notification: "M4 7a4 4 0 0 1 8 0v2.5l1.2 2H2.8l1.2-2zM6.7 13.7h2.6",
  group: "M8 2.5 14 5.5 8 8.5 2 5.5zM2 8.2l6 3 6-3M2 10.9l6 3 6-3",
  compliance: "M8 2l5 1.8V8c0 2.8-2 4.8-5 6-3-1.2-5-3.2-5-6V3.8zM5.8 8l1.6 1.6 2.9-3",
  capabilities:
    "M4.5 4.5h7v7h-7zM6.5 2v2.5M9.5 2v2.5M6.5 11.5V14M9.5 11.5V14M2 6.5h2.5M2 9.5h2.5M11.5 6.5H14M11.5 9.5H14",
  module: "M4 2h5.5L12.5 5v9h-9V2zM9 2v3.5h3.5M6 8.5h4M6 11h4",
  type: "M3.5 5V3.5h9V5M8 3.5v9M6.2 12.5h3.6",
  chevron: "M6 4l4 4-4 4",
  search: "M11.5 7a4.5 4.5 0 1 1-9 0 4.5 4.5 0 0 1 9 0M10.4 10.4 14 14",
  copy: "M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1",
  check: "M3 8.5l3.2 3.2L13 4.8",
  close: "M4 4l8 8M12 4l-8 8",
  device: "M2 3h12v4H2zM2 9h12v4H2zM4.5 5h.1M4.5 11h.1",
  chart: "M1.5 8.5h3l2-5 3 9 2-4h3",
  edit: "M3 13l.6-3L11 2.6 13.4 5 6 12.4zM9.5 4.1l2.4 2.4",
  download: "M8 2.5v8M5 7.5l3 3 3-3M3 13.5h10",
  walk: "M2.5 4h11M5.5 8h8M5.5 12h8M2.5 8h.1M2.5 12h.1",
  get: "M13 8a5 5 0 1 1-1.6-3.7M12 2v2.8H9.2",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  play: "M5 3.5v9L12.5 8z",
  theme: "M13.5 9.5A5.8 5.8 0 0 1 6.5 2.5a5.8 5.8 0 1 0 7 7",
  alert: "M8 2.5 14.2 13.3H1.8zM8 6.5v3.2M8 11.4v.1",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

export function KindIcon({ kind }: { kind: SearchHit["kind"] }) {
  return (
    <span class={`kind kind-${kind}`} title={kind} aria-hidden="true">
      <Icon name={kind} />
    </span>
  );
}

export function IconButton(props: { icon: IconName; label: string; onClick: () => void }) {
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={props.label}
      title={props.label}
      onClick={props.onClick}
    >
      <Icon name={props.icon} />
    </button>
  );
}

export function Logo() {
  return <img class="logo" src={new URL("../logo.svg", import.meta.url).href} alt="" />;
}

// From a module and its implementation to a handler for each scalar and table; refuses what does not fit.
import { isReadable, isWritable, tablesOf, type MibModule, type MibNode } from "@mibkit/mib";
import type { OidStore } from "@mibkit/oid-store";
import { MibLoadError } from "./errors.js";
import type { ScalarHooks, TableHooks, UntypedImplementation } from "./implementation.js";
import { hasSyntax } from "./leaf.js";
import { ScalarHandler } from "./scalar.js";
import { TableHandler, type TableSurroundings } from "./table.js";
import { fieldOf, TableLayout } from "./table-layout.js";

export type ServedObject = ScalarHandler | TableHandler;

const HOOKS = {
  scalar: ["get", "check", "apply", "undo"],
  table: ["rows", "cursor", "computed", "ready", "check", "apply", "undo"],
};

export function toServedObjects(
  module: MibModule,
  implementation: UntypedImplementation,
  store: OidStore,
  surroundings: TableSurroundings,
): ServedObject[] {
  checkNames(module, implementation);
  const scalars = module.nodes
    .filter((node) => node.kind === "scalar")
    .filter(hasSyntax)
    .map((node) => {
      const hooks: ScalarHooks = hooksFor(node, implementation);
      return new ScalarHandler(node, hooks, hooks.get ? undefined : store, surroundings.retype);
    });
  const tables = tablesOf(module).map((table) => {
    const hooks: TableHooks = hooksFor(table.table, implementation);
    const layout = new TableLayout(table);
    checkTableHooks(layout, hooks);
    return new TableHandler(layout, hooks, (hooks.rows ?? hooks.cursor) ? undefined : store, surroundings);
  });
  return [...scalars, ...tables];
}

/** Whether a manager can read or write anything of the object. */
export function isAccessible(object: ServedObject): boolean {
  const leaves = object instanceof ScalarHandler ? [object.node] : object.layout.columns;
  return leaves.some(({ access }) => isReadable(access) || isWritable(access));
}

function checkNames(module: MibModule, implementation: UntypedImplementation): void {
  for (const name of Object.keys(implementation)) {
    const node = module.nodes.find((candidate) => candidate.name === name);
    if (!node) throw new MibLoadError(module.name, `it has no object named ${name}`);
    if (node.kind === "scalar" || node.kind === "table") continue;
    const hint = node.kind === "column" || node.kind === "row" ? "; implement its table" : "";
    throw new MibLoadError(module.name, `${name} is a ${node.kind}, not a scalar or a table${hint}`);
  }
}

function hooksFor(
  node: MibNode & { kind: "scalar" | "table" },
  implementation: UntypedImplementation,
): object {
  const given: unknown = fieldOf(implementation, node.name) ?? {};
  if (typeof given === "function" && node.kind === "scalar") return { get: given };
  const known = HOOKS[node.kind];
  const expected = `${node.kind === "scalar" ? "a function, or " : ""}an object with any of ${known.join(", ")}`;
  if (typeof given !== "object" || given === null)
    throw new MibLoadError(node.module, `${node.name} needs ${expected}`);
  // A class may have fields of its own beside the hooks.
  const isLiteral = Object.getPrototypeOf(given) === Object.prototype || Array.isArray(given);
  for (const [name, hook] of Object.entries(given)) {
    const fits = known.includes(name) ? isHook(name, hook) : !isLiteral;
    if (!fits)
      throw new MibLoadError(
        node.module,
        `${node.name}.${name} is no hook: it needs ${expected}, as functions`,
      );
  }
  return given;
}

function isHook(name: string, hook: unknown): boolean {
  return hook === undefined || typeof hook === (name === "computed" ? "object" : "function");
}

function checkTableHooks({ node, columns }: TableLayout, hooks: TableHooks): void {
  const sources = (["rows", "cursor", "computed"] as const).filter((name) => hooks[name] !== undefined);
  if (sources.length > 1) {
    throw new MibLoadError(
      node.module,
      `${node.name} has both ${sources.join(" and ")}; give it only one of them`,
    );
  }
  const stray = Object.keys(hooks.computed ?? {}).find(
    (name) => !columns.some((column) => column.name === name),
  );
  if (stray) throw new MibLoadError(node.module, `${node.name} has no accessible column named ${stray}`);
}

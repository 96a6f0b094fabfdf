import type { ModuleItem } from "../../src/protocol.js";
import { Grid, type GridColumn } from "../parts/grid.js";
import { Heading } from "../parts/layout.js";
import { Pending } from "../parts/states.js";
import { moduleHref, useTitle } from "../route.js";
import { useRead } from "../use-read.js";

function tally(title: string, field: "errors" | "warnings"): GridColumn<ModuleItem> {
  return {
    title,
    style: "number",
    text: (module) => String(module[field]),
    render: (module) =>
      module[field] > 0 && (
        <span class="badge" data-badge={field.slice(0, -1)}>
          {module[field]}
        </span>
      ),
  };
}

const COLUMNS: readonly GridColumn<ModuleItem>[] = [
  { title: "Module", text: ({ name }) => name, render: ({ name }) => <a href={moduleHref(name)}>{name}</a> },
  { title: "From", text: ({ builtIn }) => (builtIn ? "built in" : "file") },
  { title: "Definitions", style: "number", text: ({ nodes }) => String(nodes) },
  tally("Errors", "errors"),
  tally("Warnings", "warnings"),
];

export function ModulesPage() {
  const loaded = useRead<ModuleItem[]>("modules");
  useTitle("Modules");
  if (!loaded.result) return <Pending loaded={loaded} what="the modules" />;
  return (
    <article class="page modules">
      <Heading kind="module" title="Modules" badges={[]} />
      <div class="card">
        <Grid name="modules" columns={COLUMNS} rows={loaded.result} />
      </div>
    </article>
  );
}

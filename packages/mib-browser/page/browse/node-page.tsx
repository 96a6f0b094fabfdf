import { useEffect } from "preact/hooks";
import type { DefinitionDetail, NodeDetail, ObjectSummary, TreeItem } from "../../src/protocol.js";
import { DevicePanel } from "../device/device-panel.js";
import { KindIcon } from "../parts/icons.js";
import { Chips, Copyable, Fact, Heading, LinkChips, Section } from "../parts/layout.js";
import { Prose } from "../parts/prose.js";
import { Pending } from "../parts/states.js";
import { moduleHref, nodeHref, useTitle } from "../route.js";
import { useRead } from "../use-read.js";
import { SourceView } from "./source-view.js";
import { SyntaxFacts } from "./syntax-facts.js";

export function NodePage({ id, onShown }: { id: string; onShown: (oid: string | undefined) => void }) {
  const loaded = useRead<NodeDetail>("node", { id });
  const node = loaded.result;
  useTitle(node?.name);
  useEffect(() => onShown(node?.oid), [node?.oid]);
  if (!node) return <Pending loaded={loaded} what={id} />;

  const { definition, kind } = node;
  const suffix = node.instance ? `.${node.instance}` : "";
  const columns = kind === "column" ? [] : (definition?.table?.columns ?? []);
  return (
    <article class="page" key={node.id + suffix} aria-busy={!loaded.isCurrent}>
      <nav class="breadcrumbs" aria-label="Path">
        {node.ancestors.map((item) => (
          <a href={nodeHref(item.id)}>{item.name}</a>
        ))}
      </nav>
      <Heading
        kind={kind}
        title={/^\d+$/.test(node.name) ? node.oid : node.name + suffix}
        badges={[
          definition ? kind : "not defined by any module",
          definition?.object?.access,
          definition?.status,
        ]}
      />
      <div class="identity">
        <Copyable text={node.oid + suffix} label="the OID" />
        {definition && <Copyable text={node.id + suffix} label="the name" />}
      </div>
      {definition?.description && <Prose text={definition.description} />}
      <DevicePanel node={node} />
      {definition && <Facts definition={definition} kind={kind} />}
      {columns.length > 0 ? <Columns columns={columns} /> : <Children items={node.children} />}
      {definition?.source && (
        <Section
          title="Source"
          aside={
            <a href={moduleHref(definition.module, { line: definition.source.firstLine })}>
              Show in the module
            </a>
          }
        >
          <SourceView {...definition.source} />
        </Section>
      )}
    </article>
  );
}

function Facts({ definition, kind }: { definition: DefinitionDetail; kind: NodeDetail["kind"] }) {
  const { syntax, table, members, others, defaultValue, reference } = definition;
  return (
    <Section title="Definition">
      <dl class="card facts">
        <Fact label="Module">
          <a href={moduleHref(definition.module)}>{definition.module}</a>
        </Fact>
        {syntax && <SyntaxFacts syntax={syntax} />}
        <Fact label="Units">{definition.units}</Fact>
        <Fact label="Default">{defaultValue !== undefined && <code>{defaultValue || "empty"}</code>}</Fact>
        <Fact label="Access">{definition.access}</Fact>
        <Fact label="Index">{table && table.index.length > 0 && <LinkChips links={table.index} />}</Fact>
        <Fact label="Augments">{table?.augments && <LinkChips links={[table.augments]} />}</Fact>
        <Fact label={kind === "notification" ? "Carries" : kind === "group" ? "Members" : "Groups"}>
          {members.length > 0 && <LinkChips links={members} />}
        </Fact>
        <Fact label="Reference">{reference && <Prose text={reference} />}</Fact>
        <Fact label="Also defined in">{others.length > 0 && <LinkChips links={others} />}</Fact>
      </dl>
    </Section>
  );
}

function Columns({ columns }: { columns: readonly ObjectSummary[] }) {
  return (
    <Section title="Columns">
      <div class="card grid-scroll whole">
        <table>
          <thead>
            <tr>
              {["Arc", "Name", "Syntax", "Access"].map((title) => (
                <th scope="col">
                  <span>{title}</span>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {columns.map(({ id, oid, name, type, access }) => (
              <tr>
                <td class="faint">{oid.slice(oid.lastIndexOf(".") + 1)}</td>
                <td>
                  <a href={nodeHref(id)}>{name}</a>
                </td>
                <td>{type}</td>
                <td>{access}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Section>
  );
}

function Children({ items }: { items: readonly TreeItem[] }) {
  if (items.length === 0) return null;
  return (
    <Section title="Contains">
      <Chips
        items={items.map(({ id, kind, name }) => (
          <a class="chip" href={nodeHref(id)}>
            <KindIcon kind={kind} /> {name}
          </a>
        ))}
      />
    </Section>
  );
}

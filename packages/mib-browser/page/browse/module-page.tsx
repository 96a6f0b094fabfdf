import { useEffect, useRef } from "preact/hooks";
import type { ModuleDetail, Problem, TypeDetail } from "../../src/protocol.js";
import { Chips, Fact, Heading, LinkChips, Section } from "../parts/layout.js";
import { Prose } from "../parts/prose.js";
import { count, Pending } from "../parts/states.js";
import { moduleHref, useTitle } from "../route.js";
import { useRead } from "../use-read.js";
import { ProblemText, SourceView } from "./source-view.js";
import { SyntaxFacts } from "./syntax-facts.js";

export function ModulePage({ name, type, line }: { name: string; type?: string; line?: number }) {
  const loaded = useRead<ModuleDetail>("module", { name });
  useTitle(name);
  const module = loaded.result;
  if (!module) return <Pending loaded={loaded} what={name} />;

  const { identity, types, problems, source } = module;
  return (
    <article class="page">
      <Heading kind="module" title={name} badges={[module.language, module.file ? undefined : "built in"]} />
      {module.file && (
        <div class="identity">
          <code>{module.file}</code>
        </div>
      )}
      {identity?.description && <Prose text={identity.description} />}
      <Overview module={module} />
      {problems.length > 0 && <Problems module={name} problems={problems} />}
      {identity && identity.revisions.length > 0 && (
        <Section title="Revisions">
          <dl class="card facts">
            {identity.revisions.map(({ date, description }) => (
              <Fact label={formatDate(date)}>
                <Prose text={description ?? ""} />
              </Fact>
            ))}
          </dl>
        </Section>
      )}
      {module.imports.length > 0 && <Imports imports={module.imports} />}
      {types.length > 0 && (
        <Section title="Types">
          <div class="card">
            {types.map((each) => (
              <Type type={each} isTarget={each.name === type} />
            ))}
          </div>
        </Section>
      )}
      <Section title="Source">
        {source === undefined ? (
          <p class="note">
            This module is {module.file ? "compiled" : "built in"}, so it has no text. To read its source and
            descriptions, add a folder that has its MIB file with <code>-M</code>.
          </p>
        ) : (
          <SourceView text={source} firstLine={1} problems={problems} targetLine={line} />
        )}
      </Section>
    </article>
  );
}

/** RFC 2578 §2: YYMMDDHHMMZ for the 1900s, or YYYYMMDDHHMMZ. */
function formatDate(time: string): string {
  const [, century = "19", year, month = "", day = ""] =
    /^(\d\d)?(\d\d)(\d\d)(\d\d)\d{4}Z$/i.exec(time) ?? [];
  return year ? `${century}${year}-${month}-${day}` : time;
}

function Overview({ module: { identity, roots, importers } }: { module: ModuleDetail }) {
  return (
    <Section title="Overview">
      <dl class="card facts">
        <Fact label="Last updated">{identity?.lastUpdated && formatDate(identity.lastUpdated)}</Fact>
        <Fact label="Organization">{identity?.organization}</Fact>
        <Fact label="Contact">
          {identity?.contactInfo && (
            <span class="lines">{identity.contactInfo.trim().replace(/^[ \t]+/gm, "")}</span>
          )}
        </Fact>
        <Fact label="In the tree">{roots.length > 0 && <LinkChips links={roots} />}</Fact>
        <Fact label="Imported by">
          {importers.length > 0 ? (
            <Chips
              items={importers.map((name) => (
                <a class="chip" href={moduleHref(name)}>
                  {name}
                </a>
              ))}
            />
          ) : (
            <span class="faint">No module on the path</span>
          )}
        </Fact>
      </dl>
    </Section>
  );
}

function Imports({ imports }: Pick<ModuleDetail, "imports">) {
  return (
    <Section title="Imports">
      <dl class="card facts wide">
        {imports.map(({ module, found, names }) => (
          <div>
            <dt>
              {found ? (
                <a href={moduleHref(module)}>{module}</a>
              ) : (
                <>
                  {module}{" "}
                  <span class="badge" data-badge="warning">
                    not on the path
                  </span>
                </>
              )}
            </dt>
            <dd>{names.join(", ")}</dd>
          </div>
        ))}
      </dl>
    </Section>
  );
}

const SEVERITIES = ["error", "warning", "info"] as const;

function Problems({ module, problems }: { module: string; problems: readonly Problem[] }) {
  const groups = SEVERITIES.map((severity) => problems.filter((problem) => problem.severity === severity));
  const tallies = groups.flatMap((group, i) =>
    group.length > 0 ? count(group.length, i === 2 ? "note" : SEVERITIES[i]!) : [],
  );
  return (
    <Section title="Diagnostics" aside={<span class="faint">{tallies.join(", ")}</span>}>
      <ul class="card problems">
        {groups.flat().map((problem) => (
          <li>
            <ProblemText problem={problem} />
            {problem.line && <a href={moduleHref(module, { line: problem.line })}>line {problem.line}</a>}
          </li>
        ))}
      </ul>
    </Section>
  );
}

function Type({ type, isTarget }: { type: TypeDetail; isTarget: boolean }) {
  const details = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    if (isTarget) details.current?.scrollIntoView();
  }, [isTarget]);
  return (
    <details ref={details} class="type" open={isTarget}>
      <summary>
        {type.name} <small>{type.syntax.chain[0]?.name}</small>
      </summary>
      {type.description && <Prose text={type.description} />}
      <dl class="facts">
        <SyntaxFacts syntax={type.syntax} />
      </dl>
    </details>
  );
}

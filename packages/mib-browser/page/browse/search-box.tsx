import { useEffect, useRef, useState } from "preact/hooks";
import type { SearchHit, SearchResult } from "../../src/protocol.js";
import { Icon, KindIcon } from "../parts/icons.js";
import { Alert } from "../parts/states.js";
import { moduleHref, nodeHref } from "../route.js";
import { useRead } from "../use-read.js";

function hrefOf({ id, kind, module, name }: SearchHit): string {
  return id ? nodeHref(id) : moduleHref(module, kind === "type" ? { type: name } : {});
}

const optionId = (position: number) => `search-hit-${position}`;

export function SearchBox() {
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useState("");
  const [isWanted, setWanted] = useState(false);
  const [active, setActive] = useState(0);
  // Enter may come before the answer to what was typed.
  const [isEntered, setEntered] = useState(false);
  const isOpen = isWanted && text.trim() !== "";
  const { result, error, isCurrent } = useRead<SearchResult>(
    "search",
    { q: isOpen ? text : "" },
    (found) => isOpen && found.descriptions === "indexing",
  );
  const hits = result?.hits ?? [];

  function choose(hit: SearchHit) {
    location.hash = hrefOf(hit);
    setWanted(false);
    input.current?.select();
  }

  useEffect(() => listenForShortcut(() => input.current?.focus()), []);
  useEffect(() => document.getElementById(optionId(active))?.scrollIntoView({ block: "nearest" }), [active]);
  useEffect(() => {
    if (!isEntered || !isCurrent) return;
    setEntered(false);
    if (hits[active]) choose(hits[active]);
  });

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === "Escape") setWanted(false);
    if (event.key === "Enter") setEntered(true);
    if (event.key === "Enter" || event.key === "ArrowDown") setWanted(true);
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    if (hits.length > 0)
      setActive((active + (event.key === "ArrowDown" ? 1 : hits.length - 1)) % hits.length);
  }

  return (
    <div class="search" role="search">
      <Icon name="search" />
      <input
        ref={input}
        role="combobox"
        aria-label="Search"
        aria-autocomplete="list"
        aria-controls="search-hits"
        aria-expanded={isOpen}
        aria-activedescendant={isOpen && hits[active] ? optionId(active) : undefined}
        placeholder="Search names, OIDs and descriptions"
        spellcheck={false}
        autocomplete="off"
        value={text}
        onInput={(event) => {
          setText(event.currentTarget.value);
          setWanted(true);
          setActive(0);
        }}
        onClick={() => setWanted(true)}
        onFocus={(event) => event.currentTarget.select()}
        onBlur={() => setWanted(false)}
        onKeyDown={onKeyDown}
      />
      <kbd>/</kbd>
      {isOpen && (
        <div class="search-results" onMouseDown={(event) => event.preventDefault()}>
          <div id="search-hits" role="listbox" aria-label="Results" aria-busy={!isCurrent}>
            {hits.map((hit, i) => (
              <a
                id={optionId(i)}
                role="option"
                aria-selected={i === active}
                tabIndex={-1}
                href={hrefOf(hit)}
                onClick={() => setWanted(false)}
              >
                <Hit hit={hit} query={text} />
              </a>
            ))}
          </div>
          {error ? (
            <Alert>{error}</Alert>
          ) : (
            <p role="status">{statusOf(isCurrent || hits.length > 0 ? result : undefined)}</p>
          )}
        </div>
      )}
    </div>
  );
}

function statusOf(result: SearchResult | undefined): string {
  if (!result) return "Searching…";
  if (result.descriptions === "indexing")
    return "Descriptions are still being read; matches in them will follow.";
  if (result.descriptions === "failed")
    return "Only names and OIDs were searched: the descriptions could not be read.";
  if (result.hits.length === 0)
    return "Nothing matches. Try part of a name, an OID, or words from a description.";
  return result.hasMore ? "There are more. Type more to narrow them down." : "↑ ↓ to move, Enter to open";
}

function listenForShortcut(focus: () => void): () => void {
  const listener = (event: KeyboardEvent) => {
    const isTyping = event.target instanceof Element && event.target.matches("input, select, textarea");
    if (event.key === "/" ? isTyping : event.key !== "k" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    focus();
  };
  addEventListener("keydown", listener);
  return () => removeEventListener("keydown", listener);
}

function Hit({ hit, query }: { hit: SearchHit; query: string }) {
  return (
    <>
      <KindIcon kind={hit.kind} />
      <span class="hit-name">
        <Marked text={hit.name} query={query} />
      </span>
      <span class="hit-module">{hit.kind === "module" ? "module" : hit.module}</span>
      <span class="hit-detail">
        {hit.excerpt ? <Marked text={hit.excerpt} query={query} /> : <code>{hit.oid ?? hit.kind}</code>}
      </span>
    </>
  );
}

function Marked({ text, query }: { text: string; query: string }) {
  const terms = query
    .replace(/^.*::/, "")
    .match(/[\p{L}\d]+/gu)
    ?.filter((term) => /\D/.test(term));
  const pieces = terms?.length ? text.split(new RegExp(`(${terms.join("|")})`, "i")) : [text];
  return <>{pieces.map((piece, i) => (i % 2 === 1 ? <mark>{piece}</mark> : piece))}</>;
}

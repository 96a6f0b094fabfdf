import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Icon, KindIcon } from "../parts/icons.js";
import { ErrorState } from "../parts/states.js";
import { nodeHref } from "../route.js";
import { parentOf, pathTo, ROOT, useTreeState, type TreeRow } from "./tree-state.js";

const TYPE_AHEAD_MS = 700;

/** The OID tree, with the keys of the WAI-ARIA tree pattern. */
export function Tree({ startOid, selectedOid }: { startOid?: string; selectedOid?: string }) {
  const { rows, error, open, close, retry } = useTreeState();
  const [focusedOid, setFocusedOid] = useState<string>();
  const list = useRef<HTMLDivElement>(null);
  const typed = useRef({ text: "", at: 0 });
  const elementAt = (position: number) => list.current?.children[position] as HTMLElement | undefined;
  const positionOf = (oid: string | undefined) => rows.findIndex(({ item }) => item.oid === oid);
  const toggle = ({ item, isOpen }: TreeRow) => (isOpen ? close(item.oid) : open([item.oid]));

  useEffect(() => open(pathTo(startOid ?? ROOT)), []);
  useEffect(() => {
    if (selectedOid) open(pathTo(parentOf(selectedOid)));
    setFocusedOid(selectedOid);
  }, [selectedOid]);

  const shownOid = selectedOid ?? startOid;
  useLayoutEffect(() => {
    const element = elementAt(positionOf(shownOid));
    if (element && !isInView(element)) element.scrollIntoView({ block: "center" });
  }, [shownOid, positionOf(shownOid) >= 0]);

  const current = Math.max(0, positionOf(focusedOid));

  function findTyped(key: string, now: number): number {
    const text = (now - typed.current.at < TYPE_AHEAD_MS ? typed.current.text : "") + key.toLowerCase();
    typed.current = { text, at: now };
    const matches = ({ item }: TreeRow) => item.name.toLowerCase().startsWith(text);
    const later = rows.findIndex(
      (row, i) => i >= (text.length === 1 ? current + 1 : current) && matches(row),
    );
    return later >= 0 ? later : rows.findIndex(matches);
  }

  /** Does what the key asks, and gives the position to move to; undefined for a key that is not the tree's. */
  function press({ key, timeStamp }: KeyboardEvent, row: TreeRow): number | undefined {
    switch (key) {
      case "ArrowDown":
        return current + 1;
      case "ArrowUp":
        return current - 1;
      case "Home":
        return 0;
      case "End":
        return rows.length - 1;
      case "ArrowRight":
        if (!row.isOpen && row.item.hasChildren) toggle(row);
        return row.isOpen && !row.isLoading ? current + 1 : current;
      case "ArrowLeft":
        if (row.isOpen) toggle(row);
        return row.isOpen ? current : positionOf(parentOf(row.item.oid));
      case " ":
        elementAt(current)?.click();
        return current;
      default:
        return /^[\w-]$/.test(key) ? findTyped(key, timeStamp) : undefined;
    }
  }

  function onKeyDown(event: KeyboardEvent) {
    const row = rows[current];
    const target = row && !event.ctrlKey && !event.metaKey && !event.altKey ? press(event, row) : undefined;
    if (target === undefined) return;
    event.preventDefault();
    elementAt(target)?.focus();
  }

  return (
    <nav class="tree-pane" aria-label="OIDs">
      <div ref={list} role="tree" aria-label="OID tree" onKeyDown={onKeyDown}>
        {rows.map((row, i) => (
          <Item
            key={row.item.oid}
            row={row}
            isSelected={row.item.oid === selectedOid}
            isTabStop={i === current}
            onFocus={() => setFocusedOid(row.item.oid)}
            onToggle={() => toggle(row)}
          />
        ))}
      </div>
      {error && <ErrorState title="Cannot load the tree" message={error} retry={retry} />}
    </nav>
  );
}

function isInView(element: HTMLElement): boolean {
  const own = element.getBoundingClientRect();
  const pane = element.closest("nav")!.getBoundingClientRect();
  return own.top >= pane.top && own.bottom <= pane.bottom;
}

interface ItemProps {
  readonly row: TreeRow;
  readonly isSelected: boolean;
  readonly isTabStop: boolean;
  readonly onFocus: () => void;
  readonly onToggle: () => void;
}

function Item({ row, isSelected, isTabStop, onFocus, onToggle }: ItemProps) {
  const { item, level, isOpen, isLoading } = row;
  const arc = item.oid.slice(item.oid.lastIndexOf(".") + 1);
  return (
    <a
      role="treeitem"
      href={nodeHref(item.id)}
      tabIndex={isTabStop ? 0 : -1}
      aria-label={item.name}
      aria-level={level}
      aria-posinset={row.position}
      aria-setsize={row.siblings}
      aria-selected={isSelected}
      aria-expanded={item.hasChildren ? isOpen : undefined}
      aria-busy={isLoading}
      style={{ "--level": String(level - 1) }}
      onFocus={onFocus}
      onClick={() => {
        if (item.hasChildren && (isSelected || !isOpen)) onToggle();
      }}
    >
      <span
        class="twisty"
        onClick={(event) => {
          if (!item.hasChildren) return;
          event.preventDefault();
          event.stopPropagation();
          onToggle();
        }}
      >
        {isLoading ? <span class="spinner" /> : item.hasChildren && <Icon name="chevron" />}
      </span>
      <KindIcon kind={item.kind} />
      <span class="label">{item.name}</span>
      {arc !== item.name && <span class="arc">{arc}</span>}
    </a>
  );
}

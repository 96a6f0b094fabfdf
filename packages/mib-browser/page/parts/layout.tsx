import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Link, SearchHit } from "../../src/protocol.js";
import { nodeHref } from "../route.js";
import { IconButton, KindIcon } from "./icons.js";

export function Heading(props: {
  kind: SearchHit["kind"];
  title: string;
  badges: readonly (string | undefined)[];
}) {
  return (
    <div class="heading">
      <KindIcon kind={props.kind} />
      <h1>{props.title}</h1>
      {props.badges.map(
        (badge) =>
          badge && (
            <span class="badge" data-badge={badge}>
              {badge}
            </span>
          ),
      )}
    </div>
  );
}

export function Section(props: { title: string; aside?: ComponentChildren; children: ComponentChildren }) {
  return (
    <section aria-label={props.title}>
      <header>
        <h2>{props.title}</h2>
        {props.aside}
      </header>
      {props.children}
    </section>
  );
}

/** A line of a `dl.facts`; nothing when it has no content. */
export function Fact({ label, children }: { label: string; children: ComponentChildren }) {
  if (!children) return null;
  return (
    <div>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}

const FOLDED_LENGTH = 24;

/** Of many items, the first ones and a button for the rest. */
export function Chips({ items }: { items: readonly ComponentChildren[] }) {
  const [isOpen, setOpen] = useState(false);
  const shown = isOpen || items.length <= FOLDED_LENGTH + 4 ? items : items.slice(0, FOLDED_LENGTH);
  return (
    <ul class="chips">
      {shown.map((item) => (
        <li>{item}</li>
      ))}
      {shown.length < items.length && (
        <li>
          <button class="chip more" onClick={() => setOpen(true)}>
            {(items.length - shown.length).toLocaleString("en")} more
          </button>
        </li>
      )}
    </ul>
  );
}

export function LinkChips({ links }: { links: readonly Link[] }) {
  const chips = links.map(({ id, name, note }) => (
    <a class="chip" href={id && nodeHref(id)}>
      {name} {note && <small>{note}</small>}
    </a>
  ));
  return <Chips items={chips} />;
}

export function Copyable({ text, label }: { text: string; label: string }) {
  const [isCopied, setCopied] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setCopied(false), 1500);
    return () => clearTimeout(timer);
  }, [isCopied]);
  const copy = () => void navigator.clipboard.writeText(text).then(() => setCopied(true));
  return (
    <span class="copyable">
      <code>{text}</code>
      <IconButton icon={isCopied ? "check" : "copy"} label={`Copy ${label}`} onClick={copy} />
    </span>
  );
}

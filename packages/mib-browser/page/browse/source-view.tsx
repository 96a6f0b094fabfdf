import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Problem } from "../../src/protocol.js";
import { highlight, splitSource, type SourceLine } from "./highlight.js";

const BLOCK_LENGTH = 100;

interface SourceProps {
  readonly text: string;
  readonly firstLine: number;
  readonly problems?: readonly Problem[];
  readonly targetLine?: number;
}

/** MIB text with line numbers and colours, and each diagnostic below its line. */
export function SourceView({ text, firstLine, problems = [], targetLine }: SourceProps) {
  const lines = useMemo(() => splitSource(text.trimEnd()), [text]);
  const view = useRef<HTMLDivElement>(null);
  useEffect(() => view.current?.querySelector(".target")?.scrollIntoView({ block: "center" }), [targetLine]);
  return (
    <div class="card source" ref={view} tabIndex={0}>
      {Array.from({ length: Math.ceil(lines.length / BLOCK_LENGTH) }, (_, i) => {
        const first = firstLine + i * BLOCK_LENGTH;
        const isInside = (line = 0) => line >= first && line < first + BLOCK_LENGTH;
        return (
          <Block
            lines={lines.slice(i * BLOCK_LENGTH, (i + 1) * BLOCK_LENGTH)}
            firstLine={first}
            problems={problems.filter(({ line }) => isInside(line))}
            targetLine={targetLine}
            isNeeded={i === 0 || isInside(targetLine)}
          />
        );
      })}
    </div>
  );
}

type BlockProps = Omit<SourceProps, "text"> & {
  readonly lines: readonly SourceLine[];
  readonly isNeeded: boolean;
};

/** Until it comes near the view it is plain text, which is cheap and which the browser's Find still sees. */
function Block({ lines, firstLine, problems = [], targetLine, isNeeded }: BlockProps) {
  const plain = useRef<HTMLPreElement>(null);
  const [wasSeen, setSeen] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) =>
      setSeen((seen) => seen || entries.some((entry) => entry.isIntersecting)),
    );
    if (plain.current) observer.observe(plain.current);
    return () => observer.disconnect();
  }, [isNeeded]);

  if (!isNeeded && !wasSeen) return <pre ref={plain}>{lines.map(({ text }) => `${text}\n`).join("")}</pre>;
  return (
    <div>
      {lines.map((line, i) => {
        const number = firstLine + i;
        const own = problems.filter((problem) => problem.line === number);
        return (
          <>
            <div
              class={number === targetLine ? "line target" : "line"}
              data-line={number}
              data-severity={own[0]?.severity}
            >
              {highlight(line).map(({ text, style }) =>
                style ? <span class={`token-${style}`}>{text}</span> : text,
              )}
            </div>
            {own.map((problem) => (
              <div class="line-problem" data-severity={problem.severity}>
                <ProblemText problem={problem} />
              </div>
            ))}
          </>
        );
      })}
    </div>
  );
}

export function ProblemText({ problem: { severity, message, fix, code } }: { problem: Problem }) {
  return (
    <>
      <span class="badge" data-badge={severity}>
        {severity}
      </span>
      <span class="problem-text">
        {message} <code class="faint">{code}</code>
        {fix && <span class="fix">{fix}</span>}
      </span>
    </>
  );
}

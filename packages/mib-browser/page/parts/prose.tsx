/** A description. Running text is reflowed; what its author laid out with spaces keeps its lines. */
export function Prose({ text }: { text: string }) {
  const lines = text.trim().replaceAll("\t", "    ").split("\n");
  // The first line follows the opening quote, so it says nothing about the margin.
  const indents = lines.slice(1).flatMap((line) => (line.trim() ? line.search(/\S/) : []));
  const margin = indents.reduce((least, indent) => Math.min(least, indent), Infinity);
  const paragraphs = lines
    .map((line, i) => (i === 0 ? line : line.slice(margin)).trimEnd())
    .join("\n")
    .split(/\n{2,}/);
  return (
    <div class="prose">{paragraphs.map((each) => (isLaidOut(each) ? <pre>{each}</pre> : <p>{each}</p>))}</div>
  );
}

function isLaidOut(paragraph: string): boolean {
  return /^ {3}|\S {3,}\S|\n\s*(?:[-*o] |\w+\(\d+\)|\(?\d+[.)] )/m.test(paragraph);
}

import type { Awaitable } from "../store.js";

/** Compares by content, and tells a Buffer from a plain Uint8Array. */
export function assertSame(actual: unknown, expected: unknown, what: string): void {
  const [got, wanted] = [render(actual), render(expected)];
  if (got !== wanted) throw new Error(`${what}: expected ${wanted.slice(0, 600)}, got ${got.slice(0, 600)}`);
}

export async function assertFails(work: () => Awaitable<unknown>, what: string): Promise<void> {
  try {
    await work();
  } catch {
    return;
  }
  throw new Error(`${what}: expected an error`);
}

function render(data: unknown): string {
  if (data instanceof Uint8Array) return `${data.constructor.name}(${data.join()})`;
  if (Array.isArray(data)) return `[${data.map(render).join()}]`;
  if (typeof data !== "object" || data === null) return typeof data === "bigint" ? `${data}n` : String(data);
  const fields = Object.entries(data).map(([name, field]) => `${name}: ${render(field)}`);
  return `{ ${fields.sort().join(", ")} }`;
}

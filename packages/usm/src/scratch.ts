let memory = new ArrayBuffer(2048);

/** Room for the input of one synchronous call to node:crypto. The next call gets the same memory. */
export function scratch(length: number): Uint8Array {
  if (length > memory.byteLength) memory = new ArrayBuffer(2 * length);
  return new Uint8Array(memory, 0, length);
}

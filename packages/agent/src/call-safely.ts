/** Calls a program's listener, which may be asynchronous: an unhandled rejection would end the process. */
export function callSafely(listener: () => unknown, onError: (error: unknown) => void): void {
  try {
    const result = listener();
    if (result instanceof Promise) result.catch(onError);
  } catch (error) {
    onError(error);
  }
}

import { ManagerError, ReportError, TransportError } from "@mibkit/manager";
import { NameError, ValueError } from "@mibkit/mib";
import { MibError } from "@mibkit/smi-compiler";

/** A refusal whose message is for the person at the page. */
export class HttpError extends Error {
  override readonly name = "HttpError";

  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Whose fault an error is: the request's, the device's, or this server's. */
export function statusOf(error: unknown): number {
  if (error instanceof HttpError) return error.status;
  if ([NameError, ValueError, MibError, SyntaxError].some((type) => error instanceof type)) return 400;
  return [ManagerError, ReportError, TransportError].some((type) => error instanceof type) ? 502 : 500;
}

import type { ComponentChildren } from "preact";
import type { Loaded } from "../use-read.js";
import { Icon } from "./icons.js";

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

export function ErrorState(props: { title: string; message: string; advice?: string; retry: () => void }) {
  return (
    <div class="state failed" role="alert">
      <Icon name="alert" />
      <h2>{props.title}</h2>
      <p>{props.message}</p>
      {props.advice && <p>{props.advice}</p>}
      <button class="button" onClick={props.retry}>
        Try again
      </button>
    </div>
  );
}

/** What a page shows in place of a result that has not come. */
export function Pending({ loaded, what }: { loaded: Loaded<unknown>; what: string }) {
  if (loaded.error && loaded.isCurrent) {
    const advice = "Search for it above, or add the folder that has it with -M.";
    const isUnknown = loaded.error.startsWith("No module");
    return (
      <ErrorState
        title={`Cannot open ${what}`}
        message={loaded.error}
        advice={isUnknown ? advice : undefined}
        retry={loaded.retry}
      />
    );
  }
  return (
    <div class="state waiting" role="status">
      <span class="spinner" />
      <p>Loading {what}…</p>
    </div>
  );
}

export function Alert({ children }: { children: ComponentChildren }) {
  return (
    <p class="alert" role="alert">
      <Icon name="alert" />
      <span>{children}</span>
    </p>
  );
}

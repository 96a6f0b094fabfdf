import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../api.js";
import { IconButton } from "./icons.js";
import { Alert } from "./states.js";

interface FormDialogProps {
  readonly title: string;
  readonly submitLabel: string;
  /** The dialog closes when this succeeds, and shows the error when it fails. */
  readonly onSubmit: (signal: AbortSignal) => Promise<void>;
  readonly onClose: () => void;
  readonly aside?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function FormDialog({ title, submitLabel, onSubmit, onClose, aside, children }: FormDialogProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  const [closed] = useState(() => new AbortController());
  const [progress, setProgress] = useState<{ busy?: true; error?: string }>({});
  const close = () => dialog.current?.close();
  useLayoutEffect(() => {
    dialog.current?.showModal();
    return () => closed.abort();
  }, []);

  function submit(event: Event) {
    event.preventDefault();
    setProgress({ busy: true });
    onSubmit(closed.signal).then(close, (error: unknown) => setProgress({ error: messageOf(error) }));
  }

  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      <form onSubmit={submit} autocomplete="off">
        <header>
          <h2>{title}</h2>
          <IconButton icon="close" label="Close" onClick={close} />
        </header>
        <div class="fields">{children}</div>
        {progress.error && <Alert>{progress.error}</Alert>}
        <footer>
          {aside}
          <button type="button" class="button" onClick={close}>
            Cancel
          </button>
          <button class="button primary" disabled={progress.busy}>
            {progress.busy && <span class="spinner" />} {submitLabel}
          </button>
        </footer>
      </form>
    </dialog>
  );
}

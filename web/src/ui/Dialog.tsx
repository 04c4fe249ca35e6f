import { useSignal } from "@preact/signals";
import type { ComponentChildren, ComponentType } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { StopButton } from "./StopButton";

interface Props {
  title: string;
  /** The name of a button beside the title, for a dialog that has no answer to end it. */
  closer?: "Done" | "Close" | "Cancel";
  onCancel(): void;
  children: ComponentChildren;
}

/** Chromium gives a text field its focus back, but not always its caret, and drops what is typed. */
function restoreCaret(): void {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement)) return;
  field.blur();
  field.focus({ preventScroll: true });
}

/** A modal question, open for as long as it is rendered. Its first button takes the focus. */
export function Dialog({ title, closer, onCancel, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    return () => {
      element?.close();
      restoreCaret();
    };
  }, []);
  return (
    <dialog ref={dialog} aria-labelledby={titleId} onCancel={onCancel}>
      <div class="dialog-head">
        <h2 id={titleId}>{title}</h2>
        {closer && (
          <button type="button" class={closer === "Done" ? "primary" : ""} onClick={onCancel}>
            {closer}
          </button>
        )}
      </div>
      <div class="dialog-body">{children}</div>
      {/* A modal dialog puts the header's own button out of reach. */}
      <StopButton />
    </dialog>
  );
}

export interface Closable {
  onClose(): void;
}

interface ButtonProps {
  label: string;
  opens: ComponentType<Closable>;
  large?: boolean;
}

export function DialogButton({ label, opens: Opened, large }: ButtonProps) {
  const open = useSignal(false);
  return (
    <>
      <button
        type="button"
        aria-haspopup="dialog"
        class={large ? "large" : undefined}
        onClick={() => (open.value = true)}
      >
        {label}
      </button>
      {open.value && <Opened onClose={() => (open.value = false)} />}
    </>
  );
}

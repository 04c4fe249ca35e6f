import { useSignal } from "@preact/signals";
import type { ComponentType } from "preact";

export interface Closable {
  onClose(): void;
}

interface Props {
  label: string;
  opens: ComponentType<Closable>;
  large?: boolean;
}

export function DialogButton({ label, opens: Opened, large }: Props) {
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

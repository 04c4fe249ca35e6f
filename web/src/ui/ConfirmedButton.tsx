import { useSignal } from "@preact/signals";
import { Dialog } from "./Dialog";

interface Props {
  label: string;
  question: string;
  consequence: string;
  confirmLabel: string;
  cancelLabel?: string;
  onConfirm(): void;
}

/** For whatever cannot be undone: one stray press must never do that. */
export function ConfirmedButton(props: Props) {
  const { label, question, consequence, confirmLabel, cancelLabel, onConfirm } = props;
  const asking = useSignal(false);
  const cancel = () => (asking.value = false);
  const confirm = () => {
    asking.value = false;
    onConfirm();
  };
  return (
    <>
      <button type="button" onClick={() => (asking.value = true)}>
        {label}
      </button>
      {asking.value && (
        <Dialog title={question} onCancel={cancel}>
          <p>{consequence}</p>
          <div class="row">
            <button type="button" onClick={cancel}>
              {cancelLabel ?? "Keep playing"}
            </button>
            <button type="button" class="danger" onClick={confirm}>
              {confirmLabel}
            </button>
          </div>
        </Dialog>
      )}
    </>
  );
}

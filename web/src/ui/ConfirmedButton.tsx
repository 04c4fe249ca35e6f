import { useSignal } from "@preact/signals";
import { Dialog } from "./Dialog";

interface Props {
  label: string;
  question: string;
  consequence: string;
  confirmLabel: string;
  onConfirm(): void;
}

/** For whatever ends the game: one stray press must never do that. */
export function ConfirmedButton({ label, question, consequence, confirmLabel, onConfirm }: Props) {
  const asking = useSignal(false);
  const keepPlaying = () => (asking.value = false);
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
        <Dialog title={question} onCancel={keepPlaying}>
          <p>{consequence}</p>
          <div class="row">
            <button type="button" onClick={keepPlaying}>
              Keep playing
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

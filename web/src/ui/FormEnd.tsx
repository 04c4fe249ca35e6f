import { Alert } from "./messages";

interface Props {
  problem: string;
  submit: string;
  onCancel(): void;
}

/** What closes a dialog's form: why it was refused, Cancel, and the button that sends it. */
export function FormEnd({ problem, submit, onCancel }: Props) {
  return (
    <>
      <Alert text={problem} />
      <div class="row">
        <button type="button" onClick={onCancel}>
          Cancel
        </button>
        <button type="submit" class="primary">
          {submit}
        </button>
      </div>
    </>
  );
}

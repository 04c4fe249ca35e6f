import { useId } from "preact/hooks";
import type { Writable } from "../lib/storage";
import { Alert } from "./messages";

interface ChoiceProps<T> {
  legend: string;
  chosen: Writable<T>;
  options: readonly (readonly [value: T, label: string])[];
}

/** Radio buttons, because a switch, a dwell or a voice cannot open a drop-down list. */
export function Choice<T>({ legend, chosen, options }: ChoiceProps<T>) {
  const name = useId();
  return (
    <fieldset data-scan-group>
      <legend>{legend}</legend>
      <div class="row">
        {options.map(([value, label]) => (
          <label key={label} class="chip">
            <input
              type="radio"
              name={name}
              checked={chosen.value === value}
              onChange={() => (chosen.value = value)}
            />
            <span>{label}</span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}

interface CheckboxProps {
  label: string;
  hint: string;
  on: Writable<boolean>;
}

/** The hint stays out of its name, which a voice user has to say. */
export function Checkbox({ label, hint, on }: CheckboxProps) {
  const hintId = useId();
  return (
    <div class="option">
      <label>
        <input
          type="checkbox"
          checked={on.value}
          aria-describedby={hintId}
          onChange={(event) => (on.value = event.currentTarget.checked)}
        />
        {label}
      </label>
      <p id={hintId} class="quiet">
        {hint}
      </p>
    </div>
  );
}

/** For a name, which may have up to 40 characters. */
export function TextField({ label, text }: { label: string; text: Writable<string> }) {
  return (
    <label class="field">
      <span class="quiet">{label}</span>
      <input
        type="text"
        autocomplete="off"
        maxLength={40}
        value={text.value}
        onInput={(event) => (text.value = event.currentTarget.value)}
      />
    </label>
  );
}

export const NameField = ({ name }: { name: Writable<string> }) => (
  <TextField label="Your name (optional)" text={name} />
);

interface FormEndProps {
  problem: string;
  submit: string;
  onCancel(): void;
}

/** What closes a dialog's form: why it was refused, Cancel, and the button that sends it. */
export function FormEnd({ problem, submit, onCancel }: FormEndProps) {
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

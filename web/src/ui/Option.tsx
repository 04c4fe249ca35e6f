import { useId } from "preact/hooks";
import type { Writable } from "../lib/storage";

interface Props {
  label: string;
  hint: string;
  on: Writable<boolean>;
}

/** A checkbox. The hint stays out of its name, which a voice user has to say. */
export function Option({ label, hint, on }: Props) {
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

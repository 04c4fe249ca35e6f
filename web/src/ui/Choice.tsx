import { useId } from "preact/hooks";
import type { Writable } from "../lib/storage";

interface Props<T> {
  legend: string;
  chosen: Writable<T>;
  options: readonly (readonly [value: T, label: string])[];
}

/** Radio buttons, because a switch, a dwell or a voice cannot open a drop-down list. */
export function Choice<T>({ legend, chosen, options }: Props<T>) {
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

/** The form's controls, each of which holds one answer. */

import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import { Checkbox, Choice } from "../../../ui/fields";
import { answer } from "./answers";
import { isRefused } from "./preview";

interface EntryProps {
  label: string;
  name: string;
  /** A phone's keypads for numbers have no minus and no space, so some need "text". */
  keypad?: "decimal" | "numeric" | "text";
}

export function Entry({ label, name, keypad = "decimal" }: EntryProps) {
  const text = answer(name);
  return (
    <label class="field">
      <span class="quiet">{label}</span>
      <input
        type="text"
        inputMode={keypad}
        autocomplete="off"
        spellcheck={false}
        maxLength={80}
        aria-invalid={isRefused(name)}
        value={text.value}
        onInput={(event) => (text.value = event.currentTarget.value)}
      />
    </label>
  );
}

export const Pin = (props: EntryProps) => <Entry keypad="numeric" {...props} />;

interface GroupProps {
  legend: string;
  /** The server's words name an answer by its key in the profile. */
  profileKey: string;
  hint?: string;
  children: ComponentChildren;
}

export function Group({ legend, profileKey, hint, children }: GroupProps) {
  const hintId = useId();
  return (
    <fieldset class="group" aria-describedby={hint && hintId} data-scan-group>
      <legend>
        {legend} <code>{profileKey}</code>
      </legend>
      <div class="entries">{children}</div>
      {hint && (
        <p id={hintId} class="quiet">
          {hint}
        </p>
      )}
    </fieldset>
  );
}

interface OneOfProps {
  legend: string;
  name: string;
  /** The label of each value. */
  options: Record<string, string>;
}

export const OneOf = ({ legend, name, options }: OneOfProps) => (
  <Choice legend={legend} chosen={answer(name)} options={Object.entries(options)} />
);

export function Tick({ label, name, hint }: { label: string; name: string; hint: string }) {
  const text = answer(name);
  const on = {
    get value() {
      return text.value === "true";
    },
    set value(ticked: boolean) {
      text.value = String(ticked);
    },
  };
  return <Checkbox label={label} hint={hint} on={on} />;
}

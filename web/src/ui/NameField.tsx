import type { Writable } from "../lib/storage";

export function NameField({ name }: { name: Writable<string> }) {
  return (
    <label class="field">
      <span class="quiet">Your name (optional)</span>
      <input
        type="text"
        autocomplete="nickname"
        maxLength={40}
        value={name.value}
        onInput={(event) => (name.value = event.currentTarget.value)}
      />
    </label>
  );
}

import type { Signal } from "@preact/signals";

export function NameField({ name }: { name: Signal<string> }) {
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

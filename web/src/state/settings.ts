import { computed } from "@preact/signals";
import { storedSignal } from "../lib/storage";
import { takeFromFragment } from "./address";
import { changedSettings, readSettings, type Settings } from "./settingsSchema";

const stored = storedSignal<unknown>("settings", {});

export const settings = computed(() => readSettings(Object(stored.value)).values);

export function changeSettings(changes: Partial<Settings>): void {
  stored.value = changedSettings({ ...settings.value, ...changes });
}

/** It leads to the home screen, so that passing it on never gives a seat away. */
export const settingsLink = computed(() => {
  const carried = new URLSearchParams(changedSettings(settings.value)).toString();
  return `${location.origin}/#${new URLSearchParams({ settings: carried })}`;
});

/** Says what became of them. They leave the address, or a reload would undo later changes. */
export function adoptLinkedSettings(): string {
  const carried = takeFromFragment("settings");
  if (carried === null) return "";
  const { values, refused } = readSettings(Object.fromEntries(new URLSearchParams(carried)));
  changeSettings(values);
  const ignored = refused.length > 0 ? ` Not understood: ${refused.join(", ")}.` : "";
  return `Settings saved from your link.${ignored}`;
}

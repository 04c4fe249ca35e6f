import { computed, signal } from "@preact/signals";
import { changedSettings, readSettings, type Settings } from "../settings/schema";
import { fragment } from "./address";
import { storedSignal } from "./stored";

const stored = storedSignal<unknown>("settings", {});

export const settings = computed(() => readSettings(Object(stored.value)).values);

/** What became of the settings in the link that opened this page. */
export const linkOutcome = signal("");

export function changeSettings(changes: Partial<Settings>): void {
  stored.value = changedSettings({ ...settings.value, ...changes });
}

export function resetSettings(): void {
  stored.value = {};
}

/** It leads to the home screen, so that passing it on never gives a seat away. */
export const settingsLink = computed(() => {
  const carried = new URLSearchParams(changedSettings(settings.value)).toString();
  return `${location.origin}/#${new URLSearchParams({ settings: carried })}`;
});

/** Take a link's settings out of the address, or a reload would undo every later change. */
export function adoptLinkedSettings(): void {
  const carried = fragment.get("settings");
  if (carried === null) return;
  const { values, refused } = readSettings(Object.fromEntries(new URLSearchParams(carried)));
  changeSettings(values);
  linkOutcome.value = "The settings in your link are now saved on this device.";
  if (refused.length > 0) linkOutcome.value += ` Not understood: ${refused.join(", ")}.`;
  fragment.delete("settings");
  const address = new URL(location.href);
  address.hash = fragment.toString();
  history.replaceState(null, "", address);
}

import { computed, signal } from "@preact/signals";
import { listen } from "../lib/events";
import { storedSignal } from "../lib/storage";
import { takeFromFragment } from "./address";
import { changedSettings, readSettings, type Settings } from "./settingsSchema";

const stored = storedSignal<unknown>("settings", {});

/** In force in this tab, but not stored. */
export const unsavedSettings = signal<Partial<Settings>>({});

export const settings = computed<Settings>(() => ({
  ...readSettings(Object(stored.value)).values,
  ...unsavedSettings.value,
}));

/** Writes only these, so whatever another tab or a later release has stored stays. */
export function changeSettings(changes: Partial<Settings>): void {
  stored.refresh();
  const others = Object.entries(Object(stored.peek())).filter(([name]) => !(name in changes));
  const changed = changedSettings({ ...readSettings({}).values, ...changes });
  stored.value = { ...Object.fromEntries(others), ...changed };
}

export const followOtherTabs = () => listen({ storage: stored.refresh, pageshow: stored.refresh });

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

import { computed, signal } from "@preact/signals";
import type { Preferences } from "../api/types";
import { listen } from "../lib/events";
import { storedSignal } from "../lib/storage";
import { takeFromFragment } from "./address";
import { hasPlayerLink, player, playerSettled, prefer, preferences } from "./player";
import { changedSettings, readSettings, type Settings } from "./settingsSchema";

const PREFIX = "settings.";

const stored = storedSignal<unknown>("settings", {});

/** Whether this device has settings of its own, in place of its player's. */
export const deviceDiffers = storedSignal("player.differs", false);

const followsPlayer = computed(() => player.value !== null && !deviceDiffers.value);

/** The settings among a player's preferences. */
export function settingsIn(all: Preferences): Record<string, unknown> {
  const entries = Object.entries(all).filter(([key, text]) => key.startsWith(PREFIX) && text);
  return Object.fromEntries(entries.map(([key, text]) => [key.slice(PREFIX.length), text]));
}

/** A default is not stored. */
export function asPreferences(changes: Partial<Settings>): Preferences {
  const changed = changedSettings({ ...readSettings({}).values, ...changes });
  return Object.fromEntries(
    Object.keys(changes).map((key) => [PREFIX + key, changed[key] ?? null]),
  );
}

export const playersSettings = computed(() => readSettings(settingsIn(preferences.value)).values);
const devicesSettings = computed(() => readSettings(Object(stored.value)).values);

/** In force in this tab, but not stored. */
export const unsavedSettings = signal<Partial<Settings>>({});

export const settings = computed<Settings>(() => ({
  ...(followsPlayer.value ? playersSettings : devicesSettings).value,
  ...unsavedSettings.value,
}));

/** Writes only these, so whatever another tab or a later release has stored stays. */
function storeOnDevice(changes: Partial<Settings>): void {
  stored.refresh();
  const others = Object.entries(Object(stored.peek())).filter(([name]) => !(name in changes));
  const changed = changedSettings({ ...readSettings({}).values, ...changes });
  stored.value = { ...Object.fromEntries(others), ...changed };
}

export function changeSettings(changes: Partial<Settings>): void {
  if (followsPlayer.peek()) prefer(asPreferences(changes));
  else storeOnDevice(changes);
}

/** The device takes over the settings in force, so that its player keeps their way of working it. */
export function keepSettingsOnDevice(): void {
  if (followsPlayer.peek()) storeOnDevice(playersSettings.peek());
  deviceDiffers.value = true;
}

/** A player with no settings yet takes the device's. A device from before an upgrade keeps its own. */
export function meetPlayer(byLink: boolean): void {
  const [own, theirs] = [devicesSettings, playersSettings].map((each) =>
    JSON.stringify(changedSettings(each.peek())),
  );
  deviceDiffers.value = !byLink && ![own, theirs].includes("{}") && own !== theirs;
  if (theirs === "{}" && own !== "{}") prefer(asPreferences(devicesSettings.peek()));
}

function refresh(): void {
  stored.refresh();
  deviceDiffers.refresh();
}

export const followOtherTabs = () => listen({ storage: refresh, pageshow: refresh });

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
  // A player's link that came with them counts only once the server has answered.
  if (hasPlayerLink()) void playerSettled().then(() => changeSettings(values));
  const ignored = refused.length > 0 ? ` Not understood: ${refused.join(", ")}.` : "";
  return `Settings saved from your link.${ignored}`;
}

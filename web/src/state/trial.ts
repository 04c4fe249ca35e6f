/** A change that could take away a player's only input lasts only if another input confirms it. */

import { signal } from "@preact/signals";
import { notice } from "./announcer";
import {
  changeSettings,
  deviceDiffers,
  keepSettingsOnDevice,
  playersSettings,
  settings,
  unsavedSettings,
} from "./settings";
import type { Settings } from "./settingsSchema";

interface Trial {
  question: string;
  keep?(): void;
  undo?(): void;
}

export const trial = signal<Trial | null>(null);

export function endTrial(outcome: "keep" | "undo"): void {
  const ended = trial.peek();
  if (!ended) return;
  ended[outcome]?.();
  unsavedSettings.value = {};
  trial.value = null;
  if (outcome === "undo") notice.value = "The change was undone.";
}

const SWITCHES = { off: "switches off", one: "one switch", two: "two switches" };

function questionAbout(changes: Partial<Settings>): string | undefined {
  const now = settings.peek();
  if (now.dwell && changes.dwell === false) return "Keep dwell off?";
  if (now.voice && changes.voice === false) return "Keep voice off?";
  if (now.switches !== "off" && changes.switches && changes.switches !== now.switches) {
    return `Keep ${SWITCHES[changes.switches]}?`;
  }
}

/** How the page's controls change a setting. One that is on trial is not saved, so a reload undoes it. */
export function trySettings(changes: Partial<Settings>): void {
  const question = questionAbout(changes);
  if (question) {
    unsavedSettings.value = changes;
    trial.value = { question, keep: () => changeSettings(changes) };
  } else changeSettings(changes);
}

/** Going back to the player's settings may change the input too. */
export function tryDiffering(differs: boolean): void {
  const follow = () => (deviceDiffers.value = false);
  if (differs) keepSettingsOnDevice();
  else if (!questionAbout(playersSettings.peek())) follow();
  else {
    unsavedSettings.value = playersSettings.peek();
    trial.value = { question: "Keep the settings of your other devices?", keep: follow };
  }
}

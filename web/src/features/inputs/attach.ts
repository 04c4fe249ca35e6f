import { computed, effect, signal, untracked } from "@preact/signals";
import { settings } from "../../state/settings";
import { announceGame, speakTrouble } from "../news/speech";
import { dwell } from "./dwell";
import { listenForStopKey } from "./keyboard";
import { pressWanted, takePresses, watchPresses } from "./presses";
import { scan } from "./scanning/scanner";
import { filterTremor } from "./tremor";
import { listenToVoice } from "./voice";

/** For a helper, who needs the mouse and the keyboard back for a moment. */
export const scanPaused = signal(false);

const scanning = () => !scanPaused.value && !pressWanted.value && settings.value.switches;
const always = () => true;

/** Each input: when it is on, and how it starts. Of two that want a press, the earlier gets it. */
const INPUTS: [on: () => boolean, start: () => () => void][] = [
  [always, watchPresses],
  [always, listenForStopKey],
  [always, filterTremor],
  [always, announceGame],
  [always, speakTrouble],
  [() => pressWanted.value !== null, () => takePresses((name) => pressWanted.value?.(name))],
  [() => scanning() === "one", () => scan(true)],
  [() => scanning() === "two", () => scan(false)],
  [() => settings.value.dwell, dwell],
  [() => settings.value.voice, listenToVoice],
];

export function attachInputs(): () => void {
  const stops = INPUTS.map(([on, start]) => {
    const running = computed(on);
    return effect(() => (running.value ? untracked(start) : undefined));
  });
  return () => {
    for (const stop of stops) stop();
  };
}

import { computed, effect, untracked } from "@preact/signals";
import { undoAll } from "../../lib/events";
import { dwell } from "./dwell";
import { keepFocus } from "./focus";
import { keepGate } from "./gate/gate";
import type { Input } from "./input";
import { listenForStopKey } from "./keyboard";
import { rebinding, swallowTakenPresses } from "./presses";
import { readAloud } from "./readAloud";
import { oneSwitch, twoSwitches } from "./scanning/scanner";
import { tremorFilter } from "./tremor";
import { voice } from "./voice";

/** Of two that want a press, the earlier gets it. Their settings are shown in this order too. */
export const INPUTS: Input[] = [
  { start: listenForStopKey },
  { start: keepGate },
  { start: swallowTakenPresses },
  { start: keepFocus },
  tremorFilter,
  rebinding,
  oneSwitch,
  twoSwitches,
  dwell,
  voice,
  readAloud,
];

export const attachInputs = () =>
  undoAll(
    INPUTS.map(({ isOn = () => true, start }) => {
      const running = computed(isOn);
      return effect(() => (running.value ? untracked(start) : undefined));
    }),
  );

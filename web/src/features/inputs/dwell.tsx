import { signal } from "@preact/signals";
import { listen } from "../../lib/events";
import { type Spot, spotOf } from "../../lib/spots";
import { storedSignal } from "../../lib/storage";
import { isChoosable } from "../../state/selection";
import { settings } from "../../state/settings";
import { Checkbox } from "../../ui/fields";
import { squareAt, squareElement } from "../../ui/squares";
import { activate, controlAt } from "./controls";
import { restingMouse } from "./gate/gesture";
import { Intruders } from "./gate/intruders";
import type { Input } from "./input";
import { Amount, Section, setting } from "./settingControls";

const TICK_MS = 40;
/** Eyes and heads jitter: a glance away for less than this does not start the wait again. */
const GRACE_MS = 160;

export const dwellPaused = storedSignal("dwellPaused", false);
export const ring = signal<{ x: number; y: number; filled: number } | null>(null);

function targetAt({ x, y }: Spot): HTMLElement | null | undefined {
  const under = document.elementFromPoint(x, y);
  const control = controlAt(under);
  if (dwellPaused.value) return control?.closest("[data-dwell-pause], [data-scan-first]");
  const square = under?.closest("cg-board") && squareAt(x, y);
  return square && isChoosable(square) ? squareElement(square) : control;
}

/** Resting the pointer on a square or a control chooses it. */
function watchPointer(): () => void {
  const intruders = new Intruders(targetAt, restingMouse()?.spot);
  let pointer: Spot | null = null;
  let rest: { target: HTMLElement; sinceMs: number; seenMs: number } | null = null;

  function tick() {
    const nowMs = performance.now();
    intruders.follow(pointer);
    const under = pointer && targetAt(pointer);
    const target = under && !intruders.has(under) ? under : null;
    if (rest && rest.target !== target && nowMs - rest.seenMs < GRACE_MS) return;
    if (!pointer || !target) {
      rest = ring.value = null;
      return;
    }
    if (rest?.target !== target) rest = { target, sinceMs: nowMs, seenMs: nowMs };
    rest.seenMs = nowMs;
    const filled = (nowMs - rest.sinceMs) / settings.value.dwellMs;
    // Drawn on the target: a ring that followed the gaze would lead the eye away.
    const { x, y, width, height } = target.getBoundingClientRect();
    ring.value = { x: x + width / 2, y: y + height / 2, filled };
    if (filled < 1) return;
    spend(target);
    activate(target);
  }

  function spend(target: HTMLElement | null | undefined) {
    if (target && !target.matches("[data-repeat]")) intruders.spend(target);
    rest = ring.value = null;
  }

  const timer = setInterval(tick, TICK_MS);
  const stopListening = listen({
    pointermove(event) {
      if (event.pointerType !== "touch") pointer = spotOf(event);
    },
    pointerout(event) {
      if (!event.relatedTarget) pointer = null;
    },
    pointerup: (event) => spend(targetAt(spotOf(event))),
  });
  return () => {
    clearInterval(timer);
    stopListening();
    ring.value = null;
  };
}

function DwellSettings() {
  return (
    <Section title="Head and eye trackers">
      <Checkbox
        on={setting("dwell")}
        label="Dwell"
        hint="Rest the pointer on something to choose it."
      />
      {settings.value.dwell && <Amount name="dwellMs" label="Dwell time" />}
    </Section>
  );
}

export const dwell: Input = {
  isOn: () => settings.value.dwell,
  start: watchPointer,
  Settings: DwellSettings,
};

import { signal } from "@preact/signals";
import { listen } from "../../lib/events";
import { isChoosable } from "../../state/selection";
import { settings } from "../../state/settings";
import { Checkbox } from "../../ui/fields";
import { squareAt, squareElement } from "../../ui/squares";
import { activate, controlAt } from "./controls";
import type { Input } from "./input";
import { Amount, Section, setting } from "./settingControls";

const TICK_MS = 40;
/** Eyes and heads jitter: a glance away for less than this does not start the wait again. */
const GRACE_MS = 160;
/** After a choice the pointer must travel this far, or it would choose what appears under it. */
const REARM_PX = 24;

export const dwellPaused = signal(false);
export const ring = signal<{ x: number; y: number; filled: number } | null>(null);

function targetAt(x: number, y: number): HTMLElement | null | undefined {
  const under = document.elementFromPoint(x, y);
  const control = controlAt(under);
  if (dwellPaused.value) return control?.closest("[data-dwell-pause], [data-scan-first]");
  const square = under?.closest("cg-board") && squareAt(x, y);
  return square && isChoosable(square) ? squareElement(square) : control;
}

/** Resting the pointer on a square or a control chooses it. */
function watchPointer(): () => void {
  let pointer: { x: number; y: number } | null = null;
  let rest: { target: HTMLElement; sinceMs: number; seenMs: number } | null = null;
  let spent: { target: HTMLElement | null | undefined; x: number; y: number } | null = null;

  function tick() {
    const nowMs = performance.now();
    const target = pointer && targetAt(pointer.x, pointer.y);
    if (spent && pointer) {
      const travelled = Math.hypot(pointer.x - spent.x, pointer.y - spent.y) >= REARM_PX;
      if (!travelled || (target && target === spent.target)) return;
      spent = null;
    }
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
    spend(target.matches("[data-repeat]") ? null : { target, ...pointer });
    activate(target);
  }

  function spend(where: typeof spent) {
    spent = where;
    rest = ring.value = null;
  }

  const timer = setInterval(tick, TICK_MS);
  const stopListening = listen({
    pointermove(event) {
      if (event.pointerType !== "touch") pointer = { x: event.clientX, y: event.clientY };
    },
    pointerout(event) {
      if (!event.relatedTarget) pointer = null;
    },
    pointerup: ({ clientX: x, clientY: y }) => spend({ target: targetAt(x, y), x, y }),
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

import { listen, swallow } from "../../lib/events";
import { settings } from "../../state/settings";
import { Checkbox } from "../../ui/fields";
import { activate, controlAt, isTextField } from "./controls";
import type { Input } from "./input";
import { keyName, swallowRestOfPress } from "./presses";
import { Amount, Section, setting } from "./settingControls";

const lastPressMs = new Map<string, number>();

/** Whether a press comes too soon after the last one of its kind that counted. */
export function isRepeat(kind: string): boolean {
  const nowMs = performance.now();
  if (nowMs - (lastPressMs.get(kind) ?? -Infinity) < settings.value.repeatMs) return true;
  lastPressMs.set(kind, nowMs);
  return false;
}

/** Drops repeat presses, and lets a tap that slips off a control still work it. */
function filterTremor(): () => void {
  let pressed: { control: HTMLElement; x: number; y: number } | undefined;
  return listen({
    keydown(event) {
      const name = keyName(event);
      // Words have double letters, but Enter counts: its echo would confirm the move just typed.
      if (!name || (isTextField(event.target) && name !== "Enter")) return;
      // A held key must not answer the question that it has just opened.
      const held = event.repeat && ["Enter", "Space", settings.value.keyChoose].includes(name);
      if (held || isRepeat(name)) swallow(event);
    },
    pointerdown(event) {
      const control = controlAt(event.target);
      pressed = undefined;
      if (!control?.matches("[data-scan-first]") && isRepeat(`Mouse${event.button + 1}`)) {
        swallow(event);
        swallowRestOfPress();
      } else if (control && event.button === 0) {
        pressed = { control, x: event.clientX, y: event.clientY };
      }
    },
    pointerup({ clientX, clientY }) {
      if (!pressed) return;
      const { control, x, y } = pressed;
      pressed = undefined;
      const slippedPx = Math.hypot(clientX - x, clientY - y);
      if (slippedPx === 0 || slippedPx > settings.value.slipPx) return;
      swallowRestOfPress();
      activate(control);
    },
    // A finger or a link that starts to travel would otherwise end the press as a scroll or a drag.
    touchmove(event) {
      const touch = event.touches[0];
      if (!pressed || !touch || !event.cancelable) return;
      const slippedPx = Math.hypot(touch.clientX - pressed.x, touch.clientY - pressed.y);
      if (slippedPx <= settings.value.slipPx) event.preventDefault();
    },
    dragstart: (event) => settings.value.slipPx > 0 && event.preventDefault(),
  });
}

function TremorSettings() {
  return (
    <Section
      title="Unsteady hands"
      hint="A second press within the repeat guard is ignored. A tap may move by the tap slip."
    >
      <Checkbox
        on={setting("confirm")}
        label="Confirm each move"
        hint="See the move first, then play it or cancel."
      />
      <Amount name="repeatMs" label="Repeat guard" />
      <Amount name="slipPx" label="Tap slip" />
    </Section>
  );
}

export const tremorFilter: Input = { start: filterTremor, Settings: TremorSettings };

import { listen } from "../../lib/events";
import { pxBetween, type Spot, spotOf } from "../../lib/spots";
import { settings } from "../../state/settings";
import { Checkbox } from "../../ui/fields";
import { activate, controlAt, isTextField } from "./controls";
import { admit } from "./gate/gate";
import type { Input } from "./input";
import { swallowRestOfPress } from "./presses";
import { Amount, Section, setting } from "./settingControls";

/** A touch screen makes no click of a finger that stays down much longer than this. */
const LONG_TOUCH_MS = 300;

interface Tap {
  control: HTMLElement | undefined;
  start: Spot;
  startMs: number;
  touch: boolean;
}

/** Lets a tap work although it slips or is held too long. */
function steadyTaps(): () => void {
  let tap: Tap | undefined;
  const withinSlip = ({ start }: Tap, spot: Spot) =>
    pxBetween(start, spot) <= settings.value.slipPx;

  function press(event: PointerEvent) {
    const control = controlAt(event.target);
    const touch = event.pointerType !== "mouse";
    const began = { control, start: spotOf(event), startMs: event.timeStamp, touch };
    tap = event.button === 0 ? began : undefined;
  }

  function release(event: PointerEvent) {
    const [ended, spot] = [tap, spotOf(event)];
    tap = undefined;
    if (!ended?.control) return;
    const slipped = pxBetween(ended.start, spot) > 0 && withinSlip(ended, spot);
    const long = ended.touch && event.timeStamp - ended.startMs > LONG_TOUCH_MS;
    const held = long && controlAt(document.elementFromPoint(spot.x, spot.y)) === ended.control;
    if (!slipped && !held) return;
    swallowRestOfPress();
    if (admit(ended.control)) activate(ended.control);
  }

  return listen({
    pointerdown: press,
    pointerup: release,
    pointercancel: () => (tap = undefined),
    // The browser would otherwise end the press as a scroll, a drag or a menu.
    touchmove(event) {
      const finger = event.touches[0];
      const slipping = tap && finger && withinSlip(tap, spotOf(finger));
      if (slipping && event.cancelable) event.preventDefault();
    },
    dragstart: (event) => settings.value.slipPx > 0 && event.preventDefault(),
    contextmenu: (event) => tap?.touch && !isTextField(event.target) && event.preventDefault(),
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

export const tremorFilter: Input = { start: steadyTaps, Settings: TremorSettings };

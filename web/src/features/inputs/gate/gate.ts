/** Decides whether a press was meant for the control that it reaches. Every press passes here. */

import { listen, swallow, undoAll } from "../../../lib/events";
import { pxFromBox, type Spot, spotOf } from "../../../lib/spots";
import { notice } from "../../../state/announcer";
import { settings } from "../../../state/settings";
import { controlAt, faceOf, isStepper, isStop, isTextField, nameOf } from "../controls";
import { buttonName, isPressTaken, keyName, release, swallowRestOfPress } from "../presses";
import { type Arrival, arrivals, watchArrivals, wholeOf } from "./arrivals";
import {
  beginPress,
  ECHO_MS,
  ECHO_PX,
  endPress,
  handOverGesture,
  latestPress,
  moveMouse,
  type Press,
  restingMouse,
  takeOverGesture,
} from "./gesture";

/** Nobody answers a change sooner than this, so an earlier press was meant for something else. */
export const REACTION_MS = 500;
/** A click follows its release within this time. A screen reader's has no release before it. */
const CLICK_LAG_MS = 350;

let pointerType = "";
let pressedOn: HTMLElement | undefined;
let markTimer = 0;

export const pressedByFinger = () => pointerType === "touch";

const isStartling = (control: HTMLElement, { unasked, atMs }: Arrival, nowMs: number) =>
  unasked && nowMs - atMs < REACTION_MS && !isStop(control);

/** Whether these presses have set the control off already, or have brought it under the hand. */
function isSpent(control: HTMLElement, { atMs, box }: Arrival, gesture: Press[]): boolean {
  return gesture.some(({ worked, startMs, spots }) =>
    worked === control
      ? !isStepper(control) && !isStop(control)
      : atMs >= startMs && spots.some((spot) => pxFromBox(spot, box) <= ECHO_PX),
  );
}

/** A marked control takes no pointer, so it neither lights up nor starts a dwell. */
function markUnready(): void {
  const [press, nowMs] = [latestPress(), performance.now()];
  const echoEndMs = (press?.endMs ?? nowMs) + ECHO_MS;
  const gesture = press && nowMs < echoEndMs ? [...press.echoes, press] : [];
  const ends: number[] = [];
  for (const [control, arrival] of arrivals()) {
    const startling = isStartling(control, arrival, nowMs);
    const spent = isSpent(control, arrival, gesture);
    const beingPressed = control === pressedOn && !press?.worked && press?.endMs === undefined;
    faceOf(control).toggleAttribute("data-unready", (startling || spent) && !beingPressed);
    if (startling) ends.push(arrival.atMs + REACTION_MS);
    if (spent) ends.push(echoEndMs);
  }
  clearTimeout(markTimer);
  if (ends.length === 0) return;
  markTimer = window.setTimeout(markUnready, Math.ceil(Math.min(...ends) - nowMs));
}

function cameUnderMouse(control: HTMLElement, { atMs }: Arrival): boolean {
  const mouse = restingMouse();
  if (pointerType !== "mouse" || !mouse || isStop(control)) return false;
  return mouse.movedAtMs < atMs && mouse.clicked !== nameOf(control);
}

/** Whether the latest press of a pointer may set this control off. If so, it is taken to have. */
export function admit(pressed: HTMLElement): boolean {
  const control = wholeOf(pressed);
  const [press, arrival] = [latestPress(), arrivals().get(control)];
  if (!press || !arrival) return control.isConnected;
  const cameDuringPress = arrival.atMs > press.startMs;
  // A control that moves while it is being pressed is still the one that was meant.
  if (cameDuringPress && control !== pressedOn) return false;
  if (!cameDuringPress) {
    if (isStartling(control, arrival, press.startMs)) return false;
    if (isSpent(control, arrival, press.echoes)) return false;
    if (cameUnderMouse(control, arrival)) {
      notice.value = `“${nameOf(control)}” came under the pointer. To choose it, move a little first.`;
      return false;
    }
  }
  press.worked = control;
  const mouse = restingMouse();
  if (mouse) mouse.clicked = nameOf(control);
  markUnready();
  return true;
}

/** The press that has led to this event, if one has. */
function pressBehind({ timeStamp }: Event): Press | undefined {
  const press = latestPress();
  return timeStamp - (press?.endMs ?? timeStamp) < CLICK_LAG_MS ? press : undefined;
}

/** Whether the event comes of the second half of a double press of a key. */
export function isKeyEcho(event: Event): boolean {
  const press = pressBehind(event);
  return press?.spots.length === 0 && press.echoes.length > 0;
}

function onKeyDown(event: KeyboardEvent): void {
  const name = keyName(event);
  if (!name) return;
  const { keyChoose, repeatMs } = settings.value;
  // A held key must not answer the question that it has just opened.
  const mayRepeat = repeatMs === 0 && !["Enter", "Space", keyChoose].includes(name);
  const refused = event.repeat ? !mayRepeat : beginPress(name, event.timeStamp).guarded;
  // Words have double letters, but Enter counts: its echo would confirm the move just typed.
  const typing = isTextField(event.target) && name !== "Enter";
  if (refused && !typing) swallow(event);
}

/** A touch screen would hand such a tap to the nearest control that does take it. */
function isOnUnready(spot: Spot): boolean {
  const faces = [...arrivals()]
    .filter(([, { box }]) => pxFromBox(spot, box) === 0)
    .map(([control]) => faceOf(control));
  return faces.length > 0 && faces.every((face) => face.hasAttribute("data-unready"));
}

function onPointerDown(event: PointerEvent): void {
  const [name, spot] = [buttonName(event), spotOf(event)];
  pointerType = event.pointerType;
  if (!pressedByFinger()) moveMouse(spot, event.timeStamp);
  // A second finger is part of the gesture of the first, however long that has been down.
  if (pressedByFinger() && !event.isPrimary) endPress(event.timeStamp);
  const control = controlAt(event.target);
  pressedOn = control && wholeOf(control);
  const { guarded } = beginPress(name, event.timeStamp, spot);
  const refused = guarded && !(control && isStop(control));
  if (refused) swallow(event);
  if (refused || isOnUnready(spot)) swallowRestOfPress();
}

function onClick(event: MouseEvent): void {
  const control = controlAt(event.target);
  // The page makes clicks of its own, for inputs that have been through here or have no press.
  if (!control || !event.isTrusted) return;
  const byPointer = event.detail > 0 && pressBehind(event)?.spots.length;
  // Whoever took the press decides what it does.
  if (byPointer && isPressTaken()) return;
  // The system may be set to allow a double click more time or room than an echo has here.
  const doubled = byPointer ? pointerType === "mouse" && event.detail > 1 : isKeyEcho(event);
  const once = !isStepper(control) && !(byPointer && isStop(control));
  if ((doubled && once) || (byPointer && !admit(control))) swallow(event);
}

function onBlur({ target, timeStamp }: FocusEvent): void {
  // The release will go to another window.
  if (target === window) endPress(timeStamp);
}

/** This must listen before any input that takes presses does. */
export function keepGate(): () => void {
  takeOverGesture();
  return undoAll([
    watchArrivals(markUnready),
    listen({
      keydown: onKeyDown,
      keyup: (event) => release(keyName(event), event.timeStamp),
      pointerdown: onPointerDown,
      pointerup: (event) => endPress(event.timeStamp, spotOf(event)),
      pointercancel: (event) => endPress(event.timeStamp),
      pointermove(event) {
        if (event.pointerType !== "touch") moveMouse(spotOf(event), event.timeStamp);
      },
      click: onClick,
      blur: onBlur,
      pagehide: handOverGesture,
    }),
    () => clearTimeout(markTimer),
  ]);
}

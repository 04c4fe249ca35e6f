import { signal } from "@preact/signals";
import { listen, swallow } from "../../lib/events";
import { readOut } from "../../state/announcer";
import { describeClocks, describeLastMove, describeLine } from "../../state/descriptions";
import { shownSquares } from "../../state/review";
import { mySides } from "../../state/seats";
import { chooseSquare, select } from "../../state/selection";
import { settings } from "../../state/settings";
import { KEY_NAMES, type KeyName } from "../../state/settingsSchema";
import { squareElement } from "../../ui/squares";
import { isTextField, stopButton } from "./controls";
import { isKeyEcho } from "./gate/gate";
import { keyName, pressWanted } from "./presses";

/** The one square that Tab stops at. */
export const cursor = signal("e2");

export function placeCursor(): void {
  cursor.value = mySides.value[0] === "black" ? "e7" : "e2";
}

function step(right: number, down: number): void {
  const at = shownSquares.value.indexOf(cursor.value);
  const [column, row] = [(at + right + 8) % 8, (Math.floor(at / 8) + down + 8) % 8];
  squareElement(shownSquares.value[8 * row + column] ?? cursor.value)?.focus();
}

const ON_BOARD: Partial<Record<KeyName, () => void>> = {
  keyUp: () => step(0, -1),
  keyDown: () => step(0, 1),
  keyLeft: () => step(-1, 0),
  keyRight: () => step(1, 0),
  keyChoose: () => chooseSquare(cursor.value),
  keyCancel: () => select(null),
  keyType: () => document.querySelector<HTMLElement>(".move-entry input")?.focus(),
  keyLast: () => readOut(describeLastMove()),
  keyClocks: () => readOut(describeClocks()),
  keyRank: () => readOut(describeLine(cursor.value.charAt(1))),
  keyFile: () => readOut(describeLine(cursor.value.charAt(0))),
};

/** Letters are shortcuts only while the board has the focus, so they never get in the way. */
export function onBoardKey(event: KeyboardEvent): void {
  const bound = KEY_NAMES.find((name) => settings.value[name] === keyName(event));
  const act = bound && ON_BOARD[bound];
  if (!act) return;
  swallow(event);
  if (bound !== "keyChoose" || !isKeyEcho(event)) act();
}

/** The key that stops the robot works everywhere, even behind a dialog. */
export const listenForStopKey = () =>
  listen({
    keydown(event) {
      const typing = isTextField(event.target) && event.key.length === 1;
      const stop = keyName(event) === settings.value.keyStop && stopButton();
      if (!stop || typing || pressWanted.value) return;
      swallow(event);
      stop.click();
    },
  });

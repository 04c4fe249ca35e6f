/** Stray presses, and changes that could take away a player's only input. */

import { beforeEach, describe, expect, test, vi } from "vitest";
import {
  beginPress,
  endPress,
  handOverGesture,
  takeOverGesture,
} from "../src/features/inputs/gate/gesture";
import { Intruders } from "../src/features/inputs/gate/intruders";
import { rebind } from "../src/features/inputs/keyBinding";
import { attachInputs } from "../src/features/inputs/registry";
import { scanLabel } from "../src/features/inputs/scanning/scanner";
import type { Spot } from "../src/lib/spots";
import { changeSettings, settings } from "../src/state/settings";
import { readSettings, type Settings } from "../src/state/settingsSchema";
import { endTrial, trial, trySettings } from "../src/state/trial";
import { sitDown } from "./support";

const stored = () => JSON.parse(localStorage.getItem("chessbot.settings") ?? "{}");
const wait = (ms: number) => vi.advanceTimersByTimeAsync(ms);

beforeEach(() => {
  vi.useFakeTimers();
  endTrial("undo");
  localStorage.clear();
  sitDown();
  takeOverGesture();
});

describe("a gesture", () => {
  const HERE = { x: 100, y: 100 };

  test.each([
    [1015 + 999, true],
    [1015 + 1000, false],
  ])("the repeat guard counts from the release: at %i ms it forbids: %s", (atMs, guarded) => {
    changeSettings({ repeatMs: 1000 });
    beginPress("Mouse1", 0, HERE);
    endPress(1015);
    expect(beginPress("Mouse1", atMs, HERE).guarded).toBe(guarded);
  });

  test.each([
    [499, 148, 1],
    [500, 100, 0],
    [100, 149, 0],
  ])("a press %i ms after a release, at x = %i, echoes %i", (gapMs, x, count) => {
    beginPress("Mouse1", 0, HERE);
    endPress(3000, HERE);
    expect(beginPress("Mouse1", 3000 + gapMs, { x, y: 100 }).echoes).toHaveLength(count);
  });

  test("goes on into the next page", async () => {
    beginPress("Mouse1", performance.now(), HERE);
    endPress(performance.now());
    handOverGesture();
    beginPress("X", performance.now());
    await wait(200);
    takeOverGesture();
    expect(beginPress("Mouse1", performance.now(), HERE).echoes).toHaveLength(1);
  });
});

describe("one switch", () => {
  let worked: string[];

  const send = (type: string, key = "1", repeat = false) =>
    document.body.dispatchEvent(new KeyboardEvent(type, { key, repeat, bubbles: true }));

  function press(key?: string) {
    send("keydown", key);
    send("keyup", key);
  }

  async function start(changes: Partial<Settings>) {
    changeSettings({ switches: "one", ...changes });
    await wait(500);
  }

  beforeEach(() => {
    worked = [];
    document.body.innerHTML = "<button>A</button><button data-stepper>B</button>";
    document.body.onclick = ({ target }) => worked.push((target as Element).textContent);
    return attachInputs();
  });

  test("two keys that are struck together choose once", async () => {
    await start({});
    send("keydown", "1");
    await wait(900);
    press("2");
    expect(worked).toEqual(["A"]);
  });

  test("a stepper takes quick presses", async () => {
    await start({ scanMs: 1000 });
    await wait(1000);
    press();
    press();
    expect(worked).toEqual(["B", "B"]);
  });

  test("the highlight waits out a held switch and the repeat guard", async () => {
    await start({ scanMs: 400, repeatMs: 2000 });
    send("keydown");
    await wait(2500);
    send("keydown", "1", true);
    await wait(500);
    send("keyup");
    await wait(2399);
    expect(scanLabel.value).toBe("A");
    await wait(1);
    expect(scanLabel.value).toBe("B");
  });

  test("a press that was meant for a stop which has just gone does nothing, nor its echo", async () => {
    await start({ scanMs: 1000 });
    await wait(1000);
    document.querySelector("[data-stepper]")?.remove();
    await wait(499);
    press();
    await wait(100);
    press();
    expect([scanLabel.value, worked]).toEqual(["A", []]);
  });
});

describe("a resting pointer", () => {
  const button = document.createElement("button");
  let shown: boolean;
  let intruders: Intruders;

  function look(...xs: number[]) {
    for (const x of xs) intruders.follow({ x, y: 0 });
    return intruders.has(button);
  }

  beforeEach(() => {
    shown = false;
    intruders = new Intruders(({ x }: Spot) => (shown && x >= 100 ? button : null), undefined);
  });

  test("may choose what it has gone to", () => {
    shown = true;
    expect(look(0, 0, 150, 150)).toBe(false);
  });

  test.each([150, 95])("at x = %i, may not choose what comes, however it jitters", (x) => {
    look(x);
    shown = true;
    expect(look(x + 20, x - 20, x + 20, x + 20, x + 20, x - 20)).toBe(true);
    expect(look(x + 60, x + 60, x + 60, x + 60)).toBe(false);
  });

  test("may follow what it has chosen to its new place", () => {
    shown = true;
    look(150);
    intruders.spend(button);
    shown = false;
    look(150);
    shown = true;
    expect(look(300)).toBe(false);
  });

  test("must leave what it has chosen before it chooses it again", () => {
    shown = true;
    look(150);
    intruders.spend(button);
    expect(look(300, 300)).toBe(true);
    expect(look(0, 150)).toBe(false);
  });
});

describe("a change on trial", () => {
  test.each<[Partial<Settings>, Partial<Settings>]>([
    [{ switches: "one" }, { switches: "off" }],
    [{ switches: "one" }, { switches: "two" }],
    [{ dwell: true }, { dwell: false }],
    [{ voice: true }, { voice: false }],
  ])("from %j to %j is in force, and lasts only if it is kept", (before, change) => {
    changeSettings(before);
    trySettings(change);
    expect(settings.value).toMatchObject(change);
    expect(readSettings(stored()).values).toMatchObject(before);
    endTrial("undo");
    expect(settings.value).toMatchObject(before);
    trySettings(change);
    endTrial("keep");
    expect(readSettings(stored()).values).toMatchObject(change);
  });

  test("turning an input on needs none", () => {
    trySettings({ switches: "one" });
    expect([trial.value, stored()]).toEqual([null, { switches: "one" }]);
  });
});

test("an older tab keeps what a newer tab or release has stored", () => {
  localStorage.setItem("chessbot.settings", JSON.stringify({ dwell: "true", later: "1" }));
  changeSettings({ theme: "dark" });
  expect(stored()).toEqual({ dwell: "true", later: "1", theme: "dark" });
});

describe("changing a key", () => {
  const now = (given = {}) => readSettings(given).values;

  test.each(["Enter", "Space", "Tab", "ArrowUp", "Backspace", "M"])(
    "Stop cannot have %s",
    (key) => {
      expect(rebind(now(), "keyStop", key, "Mouse1")).toContain("The page needs");
    },
  );

  test("Stop cannot have a switch", () => {
    expect(rebind(now({ switches: "one" }), "keyStop", "1", "1")).toContain("The page needs");
    expect(rebind(now({ switches: "one" }), "keyStop", "2", "1")).toEqual({ keyStop: "2" });
  });

  test("keys change places, except with Stop", () => {
    expect(rebind(now(), "keyUp", "M", "Enter")).toEqual({ keyUp: "M", keyType: "ArrowUp" });
    expect(rebind(now(), "keyUp", "F2", "Enter")).toContain("stops the robot");
  });

  test("a stored Stop key that the page needs gives way, and the rest is kept", () => {
    expect(now({ keyStop: "Enter", dwell: "true" })).toMatchObject({ keyStop: "F2", dwell: true });
  });
});

import { beforeEach, describe, expect, test, vi } from "vitest";
import { obey, proposeText } from "../src/features/inputs/commands";
import { attachInputs } from "../src/features/inputs/registry";
import { type Group, groupMoves, itemsOf, split } from "../src/features/inputs/scanning/grouping";
import { scanLabel } from "../src/features/inputs/scanning/scanner";
import { undoAll } from "../src/lib/events";
import { dropStaleProposals, proposal } from "../src/state/moves";
import { changeSettings, settings } from "../src/state/settings";
import { gameAfter, json, PROMOTING, serve, show, sitDown } from "./support";

const CONTROLS = `
  <button id="stop" data-scan-first>Stop robot</button>
  <button id="resign">Resign as White</button>
  <button id="confirm" data-say="yes,play">Confirm</button>
  <button id="draw" disabled>Offer draw</button>
  <input id="box" type="text">`;

/** The ids of the controls that have been worked. */
let worked: string[];

const element = (id: string) => document.getElementById(id) as HTMLElement;
const wait = (ms: number) => vi.advanceTimersByTime(ms);

/** Whether the key reaches the page. */
function pressKey(key: string, target = document.body, repeat = false): boolean {
  const options = { key, repeat, bubbles: true, cancelable: true };
  return target.dispatchEvent(new KeyboardEvent("keydown", options));
}

/** Whether the event reaches the page. */
function point(type: "pointerdown" | "pointerup", target: HTMLElement, clientX = 0): boolean {
  const options = { clientX, button: 0, bubbles: true, cancelable: true };
  return target.dispatchEvent(new PointerEvent(type, options));
}

beforeEach(() => {
  // The guard remembers the presses of earlier tests, so the clock must not start again.
  if (!vi.isFakeTimers()) vi.useFakeTimers();
  wait(10_000);
  sitDown();
  show("");
  worked = [];
  document.body.innerHTML = CONTROLS;
  for (const button of document.querySelectorAll("button")) {
    button.addEventListener("click", () => worked.push(button.id));
  }
  return undoAll([dropStaleProposals(), attachInputs()]);
});

describe("scanning groups", () => {
  const BUSY = "e4 e5 Nf3 Nc6 Bc4 Bc5 d4 d6 Qd3 Nf6 Nc3 Bg4 Be3 Qd7";
  const rows = <T>(row: Group<T>[]): Group<T>[][] => [
    row,
    ...row.flatMap((group) => ("members" in group ? rows(group.members) : [])),
  ];

  test.each(["", BUSY])("hold each move once, from the player's left, after “%s”", (played) => {
    const { legal } = gameAfter(played);
    expect(groupMoves(legal, "white").flatMap(itemsOf)).toEqual(legal.toSorted());
    expect(groupMoves(legal, "black").flatMap(itemsOf)).toEqual(legal.toSorted().toReversed());
  });

  test("leave a promotion's piece to its own question", () => {
    expect(groupMoves(gameAfter("", PROMOTING).legal, "white")[0]).toEqual({ item: "a7a8" });
  });

  test("never make a row too long, nor spend a press on a group of one", () => {
    for (let length = 2; length <= 130; length++) {
      const row = Array.from({ length }, (_, item) => ({ item }));
      const lengths = rows(split(row, 5)).map((each) => each.length);
      expect(Math.max(...lengths)).toBeLessThanOrEqual(5);
      expect(Math.min(...lengths)).toBeGreaterThan(1);
    }
  });
});

describe("switches", () => {
  test("with one, the highlight starts on Stop, stays longer there, and moves by itself", () => {
    changeSettings({ switches: "one", scanMs: 1000 });
    wait(1499);
    expect(scanLabel.value).toBe("Stop robot");
    wait(1);
    pressKey("x");
    expect(worked).toEqual(["resign"]);
  });

  test("with two, it moves only by the switch for next, and passes over what is disabled", () => {
    changeSettings({ switches: "two" });
    wait(60_000);
    const labels = [1, 2, 3].map(() => {
      pressKey(" ");
      return scanLabel.value;
    });
    expect(labels).toEqual(["Resign as White", "Confirm", "Stop robot"]);
    expect(worked).toEqual([]);
  });

  test("once they are off, keys reach the page again", () => {
    changeSettings({ switches: "one" });
    changeSettings({ switches: "off" });
    expect([pressKey("x"), scanLabel.value]).toEqual([true, ""]);
  });
});

describe("the tremor filter", () => {
  beforeEach(() => changeSettings({ repeatMs: 500, slipPx: 30 }));

  test("drops a repeat, and does not count it as a press", () => {
    const reached = [0, 300, 200].map((ms) => {
      wait(ms);
      return point("pointerdown", element("resign"));
    });
    expect(reached).toEqual([true, false, true]);
  });

  test("never drops a press on Stop", () => {
    point("pointerdown", element("resign"));
    expect(point("pointerdown", element("stop"))).toBe(true);
  });

  test("lets double letters be typed, but not a double Enter", () => {
    const reached = ["l", "l", "Enter", "Enter"].map((key) => pressKey(key, element("box")));
    expect(reached).toEqual([true, true, true, false]);
  });

  test("drops a held Enter even with no guard, but not a held arrow", () => {
    changeSettings({ repeatMs: 0 });
    expect(pressKey("Enter", document.body, true)).toBe(false);
    expect(pressKey("ArrowUp", document.body, true)).toBe(true);
  });

  test.each([
    [30, ["confirm"]],
    [31, []],
  ])("a tap that slips off by %i px works %j", (slipPx, expected) => {
    point("pointerdown", element("confirm"));
    point("pointerup", document.body, slipPx);
    expect(worked).toEqual(expected);
  });
});

describe("commands", () => {
  test.each([
    ["Stop the robot.", ["stop"]],
    ["resign as white", ["resign"]],
    ["yes", ["confirm"]],
    ["resign", []],
    ["offer draw", []],
    ["?", []],
  ])("“%s” works %j", (words, expected) => {
    expect(obey(words)).toBe(expected.length > 0);
    expect(worked).toEqual(expected);
  });

  test("an ambiguous move asks which was meant", async () => {
    serve(json({ detail: "Which?", candidates: ["f2f3", "g1f3"] }, 422));
    expect(await proposeText("f3")).toBe("");
    expect(proposal.value).toMatchObject({ stage: "choosing", candidates: ["f2f3", "g1f3"] });
  });

  test("words are not played in another position than they were given in", async () => {
    serve(json({ uci: "d2d4" }));
    const problem = proposeText("d4");
    show("e4 e5");
    expect(await problem).toBe("The position has changed. Give your move again.");
    expect(proposal.value).toBeNull();
  });

  test("a move out of turn is refused at once", async () => {
    show("e4");
    expect(await proposeText("d4")).toBe("It is not your move.");
  });
});

describe("voice", () => {
  let recogniser: Recogniser;
  const speaker = { speaking: false, speak() {}, cancel() {} };

  class Recogniser {
    onresult = (_: object) => {};
    onerror = (_: object) => {};
    start() {
      recogniser = this;
    }
    abort() {}
  }

  function say(transcript: string) {
    const result = Object.assign([{ transcript }], { isFinal: true });
    recogniser.onresult({ resultIndex: 0, results: [result] });
  }

  beforeEach(() => {
    speaker.speaking = false;
    vi.stubGlobal("SpeechRecognition", Recogniser);
    vi.stubGlobal("speechSynthesis", speaker);
    vi.stubGlobal("SpeechSynthesisUtterance", class {});
    changeSettings({ voice: true });
  });

  test("a spoken move is always confirmed first", async () => {
    serve(json({ uci: "e2e4" }));
    say("e4");
    await vi.waitFor(() => expect(proposal.value?.stage).toBe("confirming"));
  });

  test("while the page speaks, it obeys only “stop”", () => {
    changeSettings({ speak: true });
    speaker.speaking = true;
    say("confirm");
    say("stop");
    expect(worked).toEqual(["stop"]);
  });

  test("it goes off without a microphone, but outlasts a network fault", () => {
    recogniser.onerror({ error: "network" });
    expect(settings.value.voice).toBe(true);
    recogniser.onerror({ error: "audio-capture" });
    expect(settings.value.voice).toBe(false);
  });
});

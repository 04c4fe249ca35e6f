import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import type { Fault, Game } from "../src/api/types";
import { answerQuery } from "../src/features/inputs/queries";
import { announceGame } from "../src/features/news/speech";
import { plainWords } from "../src/lib/words";
import { announcements } from "../src/state/announcer";
import { describeLastMove, describeMove } from "../src/state/descriptions";
import { goToPly } from "../src/state/playback";
import { stopReviewing } from "../src/state/review";
import { seats } from "../src/state/seats";
import { headline } from "../src/state/wording";
import { gameAfter, PROMOTING, robot, show, sitDown } from "./support";

beforeEach(() => sitDown());
afterEach(() => void vi.useRealTimers());

test.each([
  ["Night to Foxtrot three!", "knight to f 3"],
  ["plus five seconds", "+5 s"],
  ["ten minutes", "10 min"],
])("“%s” is the same as “%s”", (said, written) => {
  expect(plainWords(said)).toBe(plainWords(written));
});

test.each([
  ["", "No move has been played."],
  ["e4 Nf6", "Black: knight to f6."],
  ["e4 d5 exd5", "White: pawn e takes d5."],
  ["d4 d5 Nf3 e6 Nbd2", "White: knight b to d2."],
  ["e4 f5 Qh5", "White: queen to h5, check."],
  ["f3 e5 g4 Qh4", "Black: queen to h4, checkmate."],
  ["e4 e5 Nf3 Nf6 Be2 Be7 O-O", "White: castles kingside."],
  ["d4 d5 Nc3 e6 Bf4 a6 Qd2 a5 O-O-O", "White: castles queenside."],
])("after “%s” the last move is “%s”", (played, words) => {
  show(played);
  expect(describeLastMove()).toBe(words);
});

test("a promotion names its piece, before and after it is played", () => {
  expect(describeMove(PROMOTING.start_fen, "a7a8n")).toBe("pawn a7 to a8, promoting to knight");
  show("a8=Q", PROMOTING);
  expect(describeLastMove()).toBe("White: pawn to a8, promotes to queen, check.");
});

test("en passant is called a capture, although its square is empty", () => {
  expect(describeMove(gameAfter("e4 a6 e5 d5").fen, "e5d6")).toBe("pawn e5 takes d6");
});

test("the headline says “Your move” only to someone who has that one seat", () => {
  const checked = gameAfter("e4 f5 Qh5");
  expect(headline(checked, ["black"])).toBe("Check! Your move");
  expect(headline(checked, ["white", "black"])).toBe("Check! Black to move");
  expect(headline(checked, [])).toBe("Check! Black to move");
});

describe("queries", () => {
  test.each([
    ["last move", "White: pawn e takes d5."],
    ["rank five", "Rank 5: d5, white pawn."],
    ["rank 4", "Rank 4: empty."],
    ["file echo", "File e: e1, white king; e7, black pawn; e8, black king."],
    ["Where is the black queen?", "Black queen: d8."],
    ["nights", "White knights: b1, g1. Black knights: b8, g8."],
    ["clocks", "This game has no clocks."],
    ["whose turn is it?", "Black to move."],
    ["is it my move", "Black to move."],
    ["where is my king", "White king: e1."],
    ["Where's my opponent's queen, please?", "Black queen: d8."],
    ["what's on d5", "d5, white pawn."],
    ["am I in check", "Nobody is in check."],
    ["what colour am I", "You play White."],
    ["how much time do I have left", "This game has no clocks."],
    ["what is the robot doing", "This game has no robot."],
    ["the queen on d1 to h5", undefined],
    ["knight f3", undefined],
    ["e4", undefined],
  ])("“%s” is answered with “%s”", (words, answer) => {
    show("e4 d5 exd5");
    expect(answerQuery(words)).toBe(answer);
  });

  test.each([
    ["position", "White: king e1; pawn a7. Black: king e8."],
    ["read the board", "White: king e1; pawn a7. Black: king e8."],
    ["where are my pieces", "White: king e1; pawn a7."],
  ])("“%s” lists the pieces", (words, answer) => {
    show("", PROMOTING);
    expect(answerQuery(words)).toBe(answer);
  });

  test("whatever is said of an earlier position says so", () => {
    const told = () => announcements.value.at(-1)?.text;
    show("e4 d5 exd5 Qxd5");
    goToPly(2);
    expect(told()).toBe("Looking back 2 half-moves. Black: pawn to d5.");
    expect(answerQuery("black queen")).toBe("Looking back 2 half-moves. Black queen: d8.");
    for (const words of ["position", "rank 5", "what is on e4"]) {
      expect(answerQuery(words)).toMatch(/^Looking back/);
    }
    expect(answerQuery("whose turn")).toBe("Your move. The board shows an earlier position.");
    goToPly(4);
    expect(told()).toBe("Latest position. Black: queen takes d5. Your move.");
    stopReviewing();
  });

  test("only the running clock runs down, from when its time arrived, and stops at zero", () => {
    vi.useFakeTimers();
    vi.advanceTimersByTime(30_000);
    const time = { initial_s: 120, increment_s: 0 };
    const control = { white: time, black: time, waits_for_robot: false };
    const left = { white_ms: 71_000, black_ms: 120_000 };
    show("", {
      clock: { ...left, running: "white", waiting_for_robot: false, days_per_move: null, control },
    });
    vi.advanceTimersByTime(10_000);
    expect(answerQuery("time")).toBe("White: 1 minute 1 second. Black: 2 minutes 0 seconds.");
    vi.advanceTimersByTime(100_000);
    expect(answerQuery("time")).toContain("White: 0 minutes 0 seconds.");
  });
});

describe("news", () => {
  type State = [played: string, changes?: Partial<Game>];
  const offer = { id: "o", kind: "draw", by: "black" } as const;
  const fault = { code: "jam", cause: "It is stuck.", remedy: "Free it.", square: null, slots: [] };
  const faulty = (changes: Partial<Fault>): State => [
    "",
    { robot: robot({ fault: { ...fault, ...changes } }) },
  ];

  test("a new page, such as a rematch's, tells the colour and how the game stands", () => {
    seats.value = { black: "b" };
    const stop = announceGame();
    show("e4");
    stop();
    expect(announcements.value.at(-1)?.text).toBe(
      "You play Black. Last move, White: pawn to e4. Your move.",
    );
  });

  test.each<[string[], State, State]>([
    [[], ["e4"], ["e4"]],
    [["Black: pawn to e5."], ["e4"], ["e4 e5"]],
    [["White: pawn to e4. Black: pawn to e5."], [""], ["e4 e5"]],
    [["Taken back. White: pawn to d4. Black to move."], ["e4"], ["d4"]],
    [["Taken back. Your move."], ["e4 e5"], [""]],
    [["Black wins on time."], [""], ["", { result: "0-1", termination: "timeout" }]],
    [
      ["Black offers a draw. Decline draw. Accept draw. Which do you choose?"],
      [""],
      ["", { offer }],
    ],
    [["The offer of a draw has lapsed."], ["", { offer }], [""]],
    [["Black is away."], [""], ["", { connected: { white: false, black: false } }]],
    [
      ["The robot has stopped. It is stuck. Free it."],
      ["", { robot: robot() }],
      ["", { robot: robot({ fault }) }],
    ],
    [[], faulty({}), faulty({ cause: "It is jammed." })],
    [["The robot has stopped. It is stuck. Free it."], faulty({}), faulty({ code: "lost" })],
    [["The robot has stopped. It is stuck. Free it."], faulty({}), faulty({ square: "e4" })],
    [["The robot has stopped. It is stuck. Free it."], faulty({}), faulty({ slots: [3] })],
    [
      ["Your move. Move a piece, then press Done."],
      ["", { robot: robot({ at_board: ["white"] }) }],
      ["", { robot: robot({ at_board: ["white"], awaits_hand: true }) }],
    ],
  ])("White is told %j", (told, before, now) => {
    const stop = announceGame();
    show(...before);
    announcements.value = [];
    show(...now);
    stop();
    expect(announcements.value.map(({ text }) => text)).toEqual(told);
  });
});

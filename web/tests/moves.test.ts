import { afterEach, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { undoAll } from "../src/lib/events";
import { refusal } from "../src/state/actions";
import { game, showGame } from "../src/state/game";
import {
  confirmMove,
  dropStaleProposals,
  proposal,
  proposeMove,
  withdrawMove,
} from "../src/state/moves";
import { dropStaleReviews, reviewing, showPly } from "../src/state/review";
import { seats } from "../src/state/seats";
import { chooseSquare, dropStaleSelections, selected } from "../src/state/selection";
import { changeSettings } from "../src/state/settings";
import { gameAfter, json, PROMOTING, robot, serve, show, sitDown } from "./support";

const wait = (ms = 0) => vi.advanceTimersByTimeAsync(ms);

beforeAll(() => undoAll([dropStaleReviews(), dropStaleProposals(), dropStaleSelections()]));

beforeEach(() => {
  vi.useFakeTimers();
  sitDown();
  show("");
});

afterEach(() => void vi.useRealTimers());

describe("a proposed move", () => {
  test("is sent with its seat, ply and version, and the answer is shown", async () => {
    const version = game.value?.version;
    const requests = serve(json(gameAfter("e4")));
    proposeMove(["e2e4"]);
    await wait();
    expect(requests).toEqual([
      { path: "/api/games/g1/moves", token: "Bearer w", body: { move: "e2e4", ply: 1, version } },
    ]);
    expect(game.value?.san).toEqual(["e4"]);
    expect(proposal.value).toBeNull();
  });

  test.each<[string, () => void]>([
    ["out of turn", () => show("e4")],
    ["from a spectator", () => (seats.value = {})],
    ["after the end", () => show("", { result: "0-1", termination: "resignation" })],
    [
      "while looking back",
      () => {
        show("e4 e5");
        showPly(0);
      },
    ],
  ])("is ignored %s", (_, arrange) => {
    const requests = serve();
    arrange();
    proposeMove(["d2d4"]);
    expect([requests, proposal.value]).toEqual([[], null]);
  });

  test("cannot be replaced or withdrawn once it is on its way", () => {
    const requests = serve();
    proposeMove(["e2e4"]);
    proposeMove(["d2d4"]);
    withdrawMove();
    expect(requests).toHaveLength(1);
    expect(proposal.value).toMatchObject({ stage: "sending", move: "e2e4" });
  });

  test("waits to be confirmed, if the player wants that", () => {
    const requests = serve();
    changeSettings({ confirm: true });
    proposeMove(["d2d4"]);
    withdrawMove();
    confirmMove();
    proposeMove(["e2e4"]);
    expect(requests).toEqual([]);
    confirmMove();
    expect(requests).toMatchObject([{ body: { move: "e2e4" } }]);
  });

  test("lapses when the game goes on, even if a takeback restores its position", () => {
    proposeMove(["e2e4"], true);
    show("d4");
    show("");
    expect(proposal.value).toBeNull();
  });

  test("is sent again, unchanged, until an answer comes", async () => {
    const requests = serve(json(null, 502), json(null, 504), json(gameAfter("e4")));
    proposeMove(["e2e4"]);
    await wait();
    expect(proposal.value?.stage).toBe("resending");
    await wait(60_000);
    expect(requests).toEqual([requests[0], requests[0], requests[0]]);
    expect(game.value?.san).toEqual(["e4"]);
  });

  test("is not sent again once the stream has shown it", async () => {
    const requests = serve();
    proposeMove(["e2e4"]);
    await wait();
    show("e4");
    await wait(60_000);
    expect(requests).toHaveLength(1);
  });

  test("is given up if it is refused, and the player is told why", async () => {
    const requests = serve(json({ detail: "Not now." }, 403));
    proposeMove(["e2e4"]);
    await wait(60_000);
    expect([requests.length, proposal.value, refusal.value]).toEqual([1, null, "Not now."]);
    expect(seats.value).toEqual({ white: "w" });
  });

  test("costs the seat only if its token is unknown", async () => {
    serve(json({ detail: "Unknown." }, 401));
    proposeMove(["e2e4"]);
    await wait();
    expect(seats.value).toEqual({});
  });
});

describe("choosing squares", () => {
  beforeEach(() => changeSettings({ confirm: true }));

  test("a piece and then a square propose that move", () => {
    for (const square of ["e2", "g1", "f3"]) chooseSquare(square);
    expect(proposal.value).toMatchObject({ move: "g1f3" });
  });

  test.each(["e2", "e5"])("after e2, %s puts the pawn down", (square) => {
    chooseSquare("e2");
    chooseSquare(square);
    expect([selected.value, proposal.value]).toEqual([null, null]);
  });

  test("a promotion asks for its piece", () => {
    show("", PROMOTING);
    chooseSquare("a7");
    chooseSquare("a8");
    expect(proposal.value).toMatchObject({
      stage: "choosing",
      candidates: ["a7a8q", "a7a8r", "a7a8b", "a7a8n"],
    });
  });

  test("a destination alone moves only with One click, which asks if two pieces can go", () => {
    chooseSquare("f3");
    expect(proposal.value).toBeNull();
    changeSettings({ oneClick: true });
    chooseSquare("f3");
    expect(proposal.value).toMatchObject({ stage: "choosing", candidates: ["g1f3", "f2f3"] });
  });

  test("news of the robot leaves a piece in the hand, and a new position does not", () => {
    chooseSquare("d2");
    show("", { robot: robot({ activity: "moving" }) });
    expect(selected.value).toBe("d2");
    show("e4 e5");
    expect(selected.value).toBeNull();
  });
});

test("a look back ends when a move is played", () => {
  show("e4");
  showPly(0);
  show("e4", { robot: robot() });
  expect(reviewing.value).toBe(true);
  show("e4 e5");
  expect(reviewing.value).toBe(false);
});

test("a late answer does not replace a newer state", () => {
  const late = gameAfter("e4");
  show("e4 e5");
  showGame(late);
  expect(game.value?.san).toEqual(["e4", "e5"]);
});

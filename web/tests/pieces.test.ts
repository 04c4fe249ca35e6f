// @vitest-environment node

import { beforeEach, describe, expect, test } from "vitest";
import type { Game, Machine, Table } from "../src/api/types";
import { captures, lead } from "../src/features/game/captures";
import { placeAt, pointOf } from "../src/features/robot/places";
import { project } from "../src/features/robot/projection";
import { SIDES, type Side, SQUARES } from "../src/lib/chess";
import { setStartPosition, startPosition } from "../src/state/startPosition";
import { held, showTable, table, tablePieces } from "../src/state/table";
import { gameAfter, json, PROMOTING, serve } from "./support";

describe("captures", () => {
  const taken = ({ start_fen, moves, fen }: Game, side: Side) =>
    captures(side, start_fen, moves, fen).join("");

  test("are listed best first, with the lead in pawns", () => {
    const game = gameAfter("e4 d5 exd5 Qxd5 Nc3 a6 Nxd5");
    expect([taken(game, "white"), taken(game, "black")]).toEqual(["qp", "p"]);
    expect([lead(game.fen, "white"), lead(game.fen, "black")]).toEqual([9, -9]);
  });

  test("include neither a promoted pawn nor what the first position lacked", () => {
    expect(taken(gameAfter("a8=Q", PROMOTING), "black")).toBe("");
  });

  test("count a promoted piece as what it became", () => {
    const game = gameAfter("a8=Q Kxa8", { start_fen: "8/Pk6/8/8/8/8/8/4K3 w - - 0 1" });
    expect(taken(game, "black")).toBe("q");
  });
});

test("a position may be pasted in quotes or as a tag, and other text sets none", async () => {
  const fen = PROMOTING.start_fen;
  for (const text of [` ${fen}\n`, `“${fen}”`, `[FEN "${fen}"]`]) {
    const requests = serve(json({ fen }));
    await setStartPosition(text);
    expect(requests[0]?.body).toEqual({ fen });
  }
  await expect(setStartPosition("1. e4 e5")).rejects.toThrow("not a FEN");
  expect(startPosition.value?.fen).toBe(fen);
});

describe("places", () => {
  const machine: Machine = {
    travel_mm: [480, 460],
    a1_mm: [20, 30],
    square_mm: 50,
    rotation_deg: 0,
    base_mm: 20,
    bases_mm: {},
    sensor: "ir",
    slot_sides: [],
    bin_mm: null,
    sensor_offset_mm: [0, 0],
    slots: [
      [410, 30],
      [20, 430],
    ],
  };

  test("every square and slot is found at its own point", () => {
    const places = [...SQUARES, 0, 1];
    expect(places.map((place) => placeAt(machine, pointOf(machine, place)))).toEqual(places);
  });

  test("the edge of a square belongs to it, even if a slot is nearer", () => {
    expect(placeAt(machine, [394, 30])).toBe("h1");
  });

  test.each(SIDES)("a point in %s's picture leads back to the same point", (side) => {
    const view = project(machine, side);
    expect(view.locate(view.place([70, 130]))).toEqual([70, 130]);
  });
});

describe("the table", () => {
  const rest = { simulated: true, off_table: [], carriage: null, magnet_up: false, path: [] };
  function report(...pieces: Table["pieces"]) {
    table.value = null;
    showTable({ ...rest, pieces });
    return tablePieces.value;
  }
  beforeEach(() => void report());

  test("a piece keeps its key when it moves, whatever the order of the report", () => {
    const [still, moving] = report(["P", 0, 0], ["P", 50, 0]);
    expect(report(["P", 50, 100], ["P", 0, 0])).toEqual([still, { ...moving, at: [50, 100] }]);
  });

  test("a dropped piece stays in the hand until it is reported elsewhere", () => {
    const [piece] = report(["P", 0, 0], ["n", 50, 0]);
    held.value = piece ? { piece } : null;
    report(["P", 0, 0], ["n", 60, 0]);
    expect(held.value).not.toBeNull();
    report(["P", 0, 50], ["n", 60, 0]);
    expect(held.value).toBeNull();
  });
});

import { Board } from "chessops/board";
import { INITIAL_FEN, makeBoardFen, makePiece, parseBoardFen, parsePiece } from "chessops/fen";
import { makeSquare, parseSquare } from "chessops/util";
import { SQUARES } from "../../lib/chess";
import type { Writable } from "../../lib/storage";
import { announce } from "../../state/announcer";
import { Choice } from "../../ui/fields";
import { Palette, type Pieces, useEditing } from "../robot/editing";
import { PlaceGrid } from "../robot/PlaceGrid";
import { pieceName } from "../robot/places";

const ONLY_KINGS = "4k3/8/8/8/8/8/8/4K3 w - - 0 1";
const CASTLING = { K: "e1K h1R", Q: "e1K a1R", k: "e8k h8r", q: "e8k a8r" };
const TURNS = [
  ["w", "White to move"],
  ["b", "Black to move"],
] as const;

function piecesOf(placement: string): Pieces {
  const board = parseBoardFen(placement).unwrap(
    (found) => found,
    () => Board.empty(),
  );
  return new Map([...board].map(([square, piece]) => [makeSquare(square), makePiece(piece)]));
}

/** With castling wherever the king and the rook stand ready. */
function fenOf(pieces: Pieces, turn: string): string {
  const board = Board.empty();
  for (const [place, letter] of pieces) {
    const [square, piece] = [parseSquare(String(place)), parsePiece(letter)];
    if (square !== undefined && piece) board.set(square, piece);
  }
  const stands = (need: string) => pieces.get(need.slice(0, 2)) === need[2];
  const rights = Object.entries(CASTLING).filter(([, needs]) => needs.split(" ").every(stands));
  return `${makeBoardFen(board)} ${turn} ${rights.map(([right]) => right).join("") || "-"} - 0 1`;
}

/** It shows and rewrites a FEN, so a pasted one can be edited too. Empty is the usual start. */
export function PositionEditor({ fen }: { fen: Writable<string> }) {
  const [placement = "", given] = (fen.value.trim() || INITIAL_FEN).split(/[\s_]+/);
  const pieces = piecesOf(placement);
  const turn = {
    get value() {
      return given === "b" ? "b" : "w";
    },
    set value(side: string) {
      fen.value = fenOf(pieces, side);
    },
  };
  const { chosen, held, choose, fill } = useEditing(pieces, (changed) => {
    fen.value = fenOf(changed, turn.value);
    const news = SQUARES.filter((square) => changed.get(square) !== pieces.get(square));
    announce(news.map((square) => `${square}, ${pieceName(changed.get(square))}.`).join(" "));
  });
  return (
    <div class="position-editor stack">
      <PlaceGrid
        title="The board"
        places={SQUARES}
        pieces={pieces}
        chosen={chosen.value}
        onChoose={choose}
      />
      <p role="status" class="quiet">
        {chosen.value === null
          ? "Choose a square, and then what stands there or where its piece goes."
          : `Chosen: ${chosen.value} (${pieceName(held)})`}
      </p>
      <Palette off={chosen.value === null} onChoose={fill} />
      <Choice legend="Whose turn" chosen={turn} options={TURNS} />
      <div class="row" data-scan-group>
        <button type="button" onClick={() => (fen.value = ONLY_KINGS)}>
          Only the kings
        </button>
        <button type="button" onClick={() => (fen.value = "")}>
          All the pieces
        </button>
      </div>
    </div>
  );
}

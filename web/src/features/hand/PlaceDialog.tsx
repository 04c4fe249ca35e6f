import { useSignal } from "@preact/signals";
import { sideOf } from "../../lib/chess";
import { announce } from "../../state/announcer";
import { shownSquares } from "../../state/review";
import { machine, type TablePiece, tablePieces } from "../../state/table";
import { type Closable, Dialog } from "../../ui/Dialog";
import { Piece } from "../../ui/Piece";
import { PlaceGrid } from "../robot/PlaceGrid";
import { type Place, pieceName, placeAt, pointOf, strips } from "../robot/places";
import { pieceOn, put } from "./simulatedHand";

const whereTo = ({ letter }: TablePiece) => `Where does the ${pieceName(letter)} go?`;

/** The simulated hand as buttons, which every input can work. */
export function PlaceDialog({ onClose }: Closable) {
  const chosen = useSignal<TablePiece | null>(null);
  const [on, piece] = [machine.value, chosen.value];
  if (!on) return null;

  function take(taken: TablePiece | undefined) {
    chosen.value = taken && taken.key !== piece?.key ? taken : null;
    announce(chosen.value ? whereTo(chosen.value) : "No piece is chosen.");
  }
  const putOn = (taken: TablePiece, place: Place | null) => {
    onClose();
    void put(taken, place === null ? null : pointOf(on, place));
  };
  const from = piece?.at ? placeAt(on, piece.at) : null;
  const choose = (place: Place) =>
    piece && place !== from ? putOn(piece, place) : take(pieceOn(on, place));

  const pieces = new Map(
    tablePieces.value.flatMap(({ letter, at }) => (at ? [[placeAt(on, at), letter]] : [])),
  );
  const offTable = new Map(
    tablePieces.value.filter(({ at }) => !at).map((each) => [each.letter, each]),
  );
  const grid = ([title, places]: [string, Place[]]) => (
    <PlaceGrid key={title} {...{ title, places, pieces }} chosen={from} onChoose={choose} />
  );
  return (
    <Dialog title="Move a piece" closer="Cancel" onCancel={onClose}>
      <p class="note">{piece ? whereTo(piece) : "Choose a piece, and then its new place."}</p>
      {grid(["The board", shownSquares.value])}
      <div class="row off-table" data-scan-group>
        <button type="button" disabled={!piece?.at} onClick={() => piece && putOn(piece, null)}>
          Off the table
        </button>
        {[...offTable].map(([letter, each]) => (
          <button
            key={letter}
            type="button"
            aria-pressed={each.key === piece?.key}
            onClick={() => take(each)}
          >
            <Piece side={sideOf(letter)} letter={letter} />
            {pieceName(letter)}
          </button>
        ))}
      </div>
      {strips(on).map(grid)}
    </Dialog>
  );
}

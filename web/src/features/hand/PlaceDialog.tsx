import { useSignal } from "@preact/signals";
import { sideOf } from "../../lib/chess";
import { announce } from "../../state/announcer";
import { shownSquares } from "../../state/position";
import { type Man, machine, men } from "../../state/table";
import { Dialog } from "../../ui/Dialog";
import type { Closable } from "../../ui/DialogButton";
import { Piece } from "../../ui/Piece";
import { PlaceGrid } from "../robot/PlaceGrid";
import { type Place, pieceName, placeAt, pointOf, strips } from "../robot/places";
import { manOn, put } from "./simulated";

const whereTo = ({ letter }: Man) => `Where does the ${pieceName(letter)} go?`;

/** The simulated hand as buttons, which every input can work. */
export function PlaceDialog({ onClose }: Closable) {
  const chosen = useSignal<Man | null>(null);
  const [on, man] = [machine.value, chosen.value];
  if (!on) return null;

  function take(taken: Man | undefined) {
    chosen.value = taken && taken.key !== man?.key ? taken : null;
    announce(chosen.value ? whereTo(chosen.value) : "No piece is chosen.");
  }
  const putOn = (taken: Man, place: Place | null) => {
    onClose();
    void put(taken, place === null ? null : pointOf(on, place));
  };
  const from = man?.at ? placeAt(on, man.at) : null;
  const choose = (place: Place) =>
    man && place !== from ? putOn(man, place) : take(manOn(on, place));

  const pieces = new Map(
    men.value.flatMap(({ letter, at }) => (at ? [[placeAt(on, at), letter]] : [])),
  );
  const offTable = new Map(men.value.filter(({ at }) => !at).map((each) => [each.letter, each]));
  const grid = ([title, places]: [string, Place[]]) => (
    <PlaceGrid key={title} {...{ title, places, pieces }} chosen={from} onChoose={choose} />
  );
  return (
    <Dialog title="Move a piece" onCancel={onClose}>
      <button type="button" class="done" onClick={onClose}>
        Cancel
      </button>
      <p class="note">{man ? whereTo(man) : "Choose a piece, and then its new place."}</p>
      {grid(["The board", shownSquares.value])}
      <div class="row off-table" data-scan-group>
        <button type="button" disabled={!man?.at} onClick={() => man && putOn(man, null)}>
          Off the table
        </button>
        {[...offTable].map(([letter, each]) => (
          <button
            key={letter}
            type="button"
            aria-pressed={each.key === man?.key}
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

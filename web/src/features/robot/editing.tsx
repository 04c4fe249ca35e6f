/** What the position editor and the operator's editor of the pieces share. */

import { useSignal } from "@preact/signals";
import { sideOf } from "../../lib/chess";
import { Piece } from "../../ui/Piece";
import { type Place, pieceName } from "./places";

export type Pieces = Map<Place, string>;

/** A piece and then its new place, or a place and then what stands there. */
export function useEditing(pieces: Pieces, onChange: (pieces: Pieces) => void) {
  const chosen = useSignal<Place | null>(null);
  const from = chosen.value;
  const held = from === null ? undefined : pieces.get(from);

  function put(...changes: [Place, string | undefined][]) {
    const changed = new Map(pieces);
    for (const [place, letter] of changes) {
      if (letter) changed.set(place, letter);
      else changed.delete(place);
    }
    chosen.value = null;
    onChange(changed);
  }
  function choose(place: Place) {
    if (from !== null && held) put([from, pieces.get(place)], [place, held]);
    else chosen.value = place === from ? null : place;
  }
  const fill = (letter?: string) => from !== null && put([from, letter]);
  return { chosen, held, choose, fill };
}

/** While it is off it keeps the focus, which a disabled button would drop. */
export function Palette({ off, onChoose }: { off: boolean; onChoose(letter?: string): void }) {
  return (
    <fieldset class="palette" data-scan-group>
      <legend>What stands there</legend>
      {[..."KQRBNPkqrbnp"].map((letter) => (
        <button
          key={letter}
          type="button"
          aria-label={pieceName(letter)}
          aria-disabled={off}
          onClick={() => onChoose(letter)}
        >
          <Piece side={sideOf(letter)} letter={letter} />
        </button>
      ))}
      <button type="button" class="nothing" aria-disabled={off} onClick={() => onChoose()}>
        Nothing
      </button>
    </fieldset>
  );
}

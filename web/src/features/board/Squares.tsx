import { describeSquare } from "../../state/descriptions";
import { shownSquares } from "../../state/review";
import { chooseSquare, destinations, selected } from "../../state/selection";
import { speak } from "../../state/speaker";
import { cursor, onBoardKey } from "../inputs/keyboard";

function Square({ square }: { square: string }) {
  const label =
    describeSquare(square) + (destinations.value.includes(square) ? ", legal move" : "");
  function arrive() {
    cursor.value = square;
    speak(label, "cue");
  }
  return (
    <button
      type="button"
      data-square={square}
      tabIndex={square === cursor.value ? 0 : -1}
      aria-label={label}
      aria-pressed={square === selected.value || undefined}
      onFocus={arrive}
      onClick={() => chooseSquare(square)}
    />
  );
}

/**
 * The board for keyboards and screen readers: 64 clear buttons over the picture. As an
 * application, it gets the arrow keys that a screen reader would keep for itself.
 */
export function Squares() {
  return (
    <div class="squares" role="application" aria-label="Squares" onKeyDown={onBoardKey}>
      {shownSquares.value.map((square) => (
        <Square key={square} square={square} />
      ))}
    </div>
  );
}

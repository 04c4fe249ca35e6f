import { cursor, onBoardKey } from "../inputs/keyboard";
import { describeSquare } from "../speech/describe";
import { chooseSquare, destinations, selected } from "../state/selection";
import { shownSquares } from "./position";

/**
 * The board for keyboards and screen readers: 64 clear buttons over the picture. As an
 * application, it gets the arrow keys that a screen reader would keep for itself.
 */
export function Squares() {
  return (
    <div class="squares" role="application" aria-label="Squares" onKeyDown={onBoardKey}>
      {shownSquares.value.map((square) => (
        <button
          key={square}
          type="button"
          data-square={square}
          tabIndex={square === cursor.value ? 0 : -1}
          aria-label={
            describeSquare(square) + (destinations.value.includes(square) ? ", legal move" : "")
          }
          aria-pressed={square === selected.value || undefined}
          onFocus={() => (cursor.value = square)}
          onClick={() => chooseSquare(square)}
        />
      ))}
    </div>
  );
}

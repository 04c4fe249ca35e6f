import { SIDE_NAME } from "../../lib/chess";
import { isAtBoard, sitAtBoard } from "../../state/byHand";
import { mySides } from "../../state/seats";

/** Whether each of this tab's seats moves the real pieces. */
export function SeatSwitches() {
  return (
    <>
      {mySides.value.map((side, _, { length }) => (
        <button
          key={side}
          type="button"
          class="toggle"
          aria-pressed={isAtBoard(side)}
          onClick={() => sitAtBoard(side, !isAtBoard(side))}
        >
          {length > 1 ? `${SIDE_NAME[side]} at the board` : "At the board"}
        </button>
      ))}
    </>
  );
}

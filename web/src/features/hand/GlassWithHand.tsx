import { useEffect, useRef } from "preact/hooks";
import type { Robot } from "../../api/types";
import { sideOf } from "../../lib/chess";
import { held, heldKey, tablePieces } from "../../state/table";
import { DialogButton } from "../../ui/Dialog";
import { Piece } from "../../ui/Piece";
import { Glass } from "../robot/Glass";
import { pieceName } from "../robot/places";
import { attachDragging } from "./dragging";
import { PlaceDialog } from "./PlaceDialog";
import { hasSimulatedHand } from "./simulatedHand";

function Dragged() {
  if (!held.value?.pointer) return null;
  const { piece, pointer } = held.value;
  return (
    <span class="dragged" style={{ left: `${pointer[0]}px`, top: `${pointer[1]}px` }}>
      <Piece side={sideOf(piece.letter)} letter={piece.letter} />
    </span>
  );
}

function OffTable() {
  return (
    <div class="tray">
      <span>Off the table</span>
      {tablePieces.value
        .filter(({ at }) => !at)
        .map(({ key, letter }) => (
          <span
            key={key}
            role="img"
            aria-label={pieceName(letter)}
            data-piece={key}
            data-held={heldKey.value === key}
          >
            <Piece side={sideOf(letter)} letter={letter} />
          </span>
        ))}
    </div>
  );
}

/** Goes under the simulated glass, and makes the pieces of the figure around it movable. */
function Tray() {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const figure = element.current?.closest("figure");
    if (figure) return attachDragging(figure);
  }, []);
  return (
    <div class="hand-tools" ref={element}>
      <OffTable />
      <DialogButton label="Move a piece" opens={PlaceDialog} />
      <Dragged />
    </div>
  );
}

/** The view through the glass, whose pieces can be moved if they are simulated. */
export function GlassWithHand({ robot }: { robot: Robot }) {
  return <Glass robot={robot}>{hasSimulatedHand.value && <Tray />}</Glass>;
}

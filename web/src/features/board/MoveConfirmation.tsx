import { describeMove } from "../../state/descriptions";
import { game } from "../../state/game";
import { confirmMove, proposal, withdrawMove } from "../../state/moves";
import { Dialog } from "../../ui/Dialog";

/** The last look at a move before it is played. */
export function MoveConfirmation() {
  if (!game.value || proposal.value?.stage !== "confirming") return null;
  const title = `Play ${describeMove(game.value.fen, proposal.value.move)}?`;
  return (
    <Dialog title={title} onCancel={withdrawMove}>
      <div class="row move-question">
        <button type="button" class="primary large" data-say="yes,play" onClick={confirmMove}>
          Confirm
        </button>
        <button type="button" class="large" onClick={withdrawMove}>
          Cancel
        </button>
      </div>
    </Dialog>
  );
}

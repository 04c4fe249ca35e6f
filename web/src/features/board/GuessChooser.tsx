import { describeMove } from "../../state/descriptions";
import { game } from "../../state/game";
import { proposal, proposeMove, withdrawMove } from "../../state/moves";
import { Dialog } from "../../ui/Dialog";

/** The moves that sound like what was heard. A number can be misheard too, so Confirm follows. */
export function GuessChooser() {
  if (!game.value || proposal.value?.stage !== "guessing") return null;
  const [{ fen }, { heard, candidates }] = [game.value, proposal.value];
  return (
    <Dialog key={heard} title={`Heard “${heard}”. Did you mean`} onCancel={withdrawMove}>
      <div class="question stack">
        {candidates.map((uci, at) => (
          <button
            key={uci}
            type="button"
            data-number={at + 1}
            data-say={at === 0 ? "1,yes" : at + 1}
            onClick={() => proposeMove([uci], true)}
          >
            {describeMove(fen, uci)}
          </button>
        ))}
      </div>
      <button type="button" onClick={withdrawMove}>
        Cancel
      </button>
    </Dialog>
  );
}

import { roleOf } from "../../lib/chess";
import { game } from "../../state/game";
import { proposal, proposeMove, withdrawMove } from "../../state/moves";
import { shownPieces } from "../../state/review";
import { Dialog } from "../../ui/Dialog";
import { Piece } from "../../ui/Piece";

const ORDER = "qrbn";

/** Asks which of several moves was meant: which piece to promote to, or which piece to move. */
export function MoveChooser() {
  const side = game.value?.turn;
  if (!side || proposal.value?.stage !== "choosing") return null;
  const { candidates, confirm } = proposal.value;
  const paths = [...new Set(candidates.map((uci) => uci.slice(0, 4)))];
  const promoting = paths.length === 1;
  const options = promoting ? [...ORDER].map((letter) => paths[0] + letter) : paths;
  const oneDestination = new Set(paths.map((path) => path.slice(2))).size === 1;

  function option(start: string, at: number) {
    const from = start.slice(0, 2);
    const role = promoting ? roleOf(start.slice(4)) : shownPieces.value.get(from)?.role;
    const meant = candidates.filter((uci) => uci.startsWith(start));
    const where = oneDestination ? from : `${from} to ${start.slice(2)}`;
    return (
      <button
        key={start}
        type="button"
        data-say={promoting ? at + 1 : `${at + 1},${where}`}
        onClick={() => proposeMove(meant, confirm)}
      >
        <Piece side={side ?? "white"} letter={role === "knight" ? "n" : (role?.[0] ?? "p")} />
        {promoting ? role : `${role} ${where}`}
      </button>
    );
  }

  return (
    <Dialog
      key={options.join()}
      title={promoting ? "Promote to" : "Which piece?"}
      onCancel={withdrawMove}
    >
      <div class="promotions">{options.map(option)}</div>
      <button type="button" onClick={withdrawMove}>
        Cancel
      </button>
    </Dialog>
  );
}

import { game } from "../state/game";
import { cancelPromotion, proposal, proposeMove } from "../state/moves";
import { Dialog } from "../ui/Dialog";
import { roleOf } from "./names";
import { Piece } from "./Piece";

const ORDER = "qrbn";

export function PromotionChooser() {
  const side = game.value?.turn;
  if (!side || proposal.value?.stage !== "choosing") return null;
  const { promotions } = proposal.value;
  const moves = [...ORDER].flatMap((letter) => promotions.filter((uci) => uci[4] === letter));
  return (
    <Dialog title="Promote to" onCancel={cancelPromotion}>
      <div class="promotions">
        {moves.map((uci) => (
          <button key={uci} type="button" onClick={() => proposeMove(uci)}>
            <Piece side={side} letter={uci.slice(4)} />
            {roleOf(uci.slice(4))}
          </button>
        ))}
      </div>
      <button type="button" onClick={cancelPromotion}>
        Cancel
      </button>
    </Dialog>
  );
}

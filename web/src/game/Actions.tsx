import { useSignal } from "@preact/signals";
import type { Game } from "../api/types";
import { opponentOf, SIDE_NAME } from "../board/names";
import { claimDraw, resign } from "../state/actions";
import { actingSide } from "../state/game";
import { Dialog } from "../ui/Dialog";

export function Actions({ game }: { game: Game }) {
  const confirming = useSignal(false);
  const side = actingSide.value;
  if (!side || game.termination) return null;
  const keepPlaying = () => (confirming.value = false);
  const confirm = () => {
    confirming.value = false;
    void resign();
  };
  return (
    <div class="row">
      {game.can_claim_draw && (
        <button type="button" onClick={claimDraw}>
          Claim a draw
        </button>
      )}
      <button type="button" onClick={() => (confirming.value = true)}>
        Resign
      </button>
      {confirming.value && (
        <Dialog title="Resign this game?" onCancel={keepPlaying}>
          <p>{SIDE_NAME[opponentOf(side)]} will win.</p>
          <div class="row">
            <button type="button" onClick={keepPlaying}>
              Keep playing
            </button>
            <button type="button" class="danger" onClick={confirm}>
              Resign as {SIDE_NAME[side]}
            </button>
          </div>
        </Dialog>
      )}
    </div>
  );
}

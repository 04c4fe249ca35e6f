import { useSignal } from "@preact/signals";
import { studyApi } from "../../api/study";
import type { Game } from "../../api/types";
import { refusal, seatToken } from "../../state/actions";
import { announce } from "../../state/announcer";
import { myTurn } from "../../state/game";
import { mayReview, reviewAsked, startReview } from "../../state/gameReview";
import {
  boardFollows,
  isAgainstComputer,
  isAtLeisure,
  mayShowOnBoard,
  toggleBoardFollows,
} from "../../state/lookingBack";
import { reviewing, shownFen } from "../../state/review";
import { playOnLink } from "../../state/startPosition";

/** The hint takes the place of its button's name, so that nothing moves. */
export function HintButton({ game }: { game: Game }) {
  const hint = useSignal({ fen: "", text: "" });
  async function ask() {
    refusal.value = "";
    const { san, uci } = await studyApi.hint(game.id, seatToken.value ?? "");
    hint.value = { fen: game.fen, text: `Try ${san}` };
    announce(`Try ${uci.slice(0, 2)} to ${uci.slice(2, 4)}.`);
  }
  if (!isAgainstComputer.value) return null;
  return (
    <button
      type="button"
      data-say="hint"
      disabled={!myTurn.value}
      onClick={() => ask().catch(refusal.report)}
    >
      {hint.value.fen === game.fen ? hint.value.text : "Hint"}
    </button>
  );
}

export function ReviewButton() {
  if (!mayReview.value || reviewAsked.value) return null;
  return (
    <button type="button" onClick={startReview}>
      Review
    </button>
  );
}

/** For an earlier position, so they cost a player nothing until they step back. */
export function EarlierButtons({ game }: { game: Game }) {
  const isEarlier = isAtLeisure.value && reviewing.value;
  return (
    <>
      {mayShowOnBoard.value && (isEarlier || boardFollows.value) && (
        <button
          type="button"
          class="toggle"
          aria-pressed={boardFollows.value}
          onClick={toggleBoardFollows}
        >
          Show on the board
        </button>
      )}
      {(isEarlier || game.script) && (
        <a class="button" href={playOnLink(game, shownFen.value ?? game.fen)}>
          Play from here
        </a>
      )}
    </>
  );
}

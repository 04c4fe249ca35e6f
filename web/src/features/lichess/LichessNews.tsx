import type { Challenge } from "../../api/types";
import { gameLink } from "../../state/address";
import {
  goToWaitingRoom,
  lichess,
  lichessDialogOpen,
  lichessRefusal,
  turnDown,
  wishFor,
} from "../../state/lichess";
import { Alert } from "../../ui/messages";

function OpenChallenge({ challenge }: { challenge: Challenge }) {
  const { id, incoming, opponent, rating, terms, too_fast, real_time } = challenge;
  const who = <bdi>{rating ? `${opponent} (${rating})` : opponent}</bdi>;
  return (
    <div class="offer" data-scan-urgent={incoming ? `${opponent}’s challenge` : undefined}>
      <p>
        {incoming ? <>{who} challenges you</> : <>You have challenged {who}</>}: {terms}.
        {too_fast && " That is too fast: Lichess allows no bullet on a board."}
      </p>
      <div class="row">
        <button type="button" onClick={() => turnDown(id)}>
          {incoming ? "Decline" : "Withdraw"}
        </button>
        {incoming && !too_fast && (
          <button
            type="button"
            class="primary"
            onClick={() => wishFor({ kind: "accept", challenge: id }, real_time)}
          >
            Accept
          </button>
        )}
      </div>
    </div>
  );
}

/** On the home screen, whatever on Lichess needs the player. */
export function LichessNews() {
  if (!lichess.value?.username) return null;
  const { trouble, notice, challenges, live_game, waiting_room } = lichess.value;
  return (
    <>
      {!lichessDialogOpen.value && lichessRefusal.value && <Alert text={lichessRefusal.value} />}
      {trouble && <p class="note">{trouble}</p>}
      {notice && <p class="note">{notice}</p>}
      {live_game && (
        <div class="offer" data-scan-urgent="Your Lichess game">
          <p>Your Lichess game is under way, and its clock does not wait.</p>
          <a class="button primary" href={gameLink(live_game)}>
            Go to the game
          </a>
        </div>
      )}
      {waiting_room && (
        <button type="button" onClick={goToWaitingRoom}>
          Back to waiting for a game
        </button>
      )}
      {challenges.map((challenge) => (
        <OpenChallenge key={challenge.id} challenge={challenge} />
      ))}
    </>
  );
}

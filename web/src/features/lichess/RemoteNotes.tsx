import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Remote } from "../../api/types";
import { act, seatToken } from "../../state/actions";
import { myTurn } from "../../state/game";

/** Whole seconds, counted down from when `ms` came. */
function useCountdown(ms: number): number {
  const left = useSignal(ms);
  useEffect(() => {
    const end = performance.now() + ms;
    left.value = ms;
    const timer = setInterval(() => (left.value = end - performance.now()), 250);
    return () => clearInterval(timer);
  }, [ms]);
  return Math.max(0, Math.ceil(left.value / 1000));
}

function FirstMove({ ms }: { ms: number }) {
  return (
    <p class="note">
      Make your first move within {useCountdown(ms)} s, or Lichess aborts the game.
    </p>
  );
}

function Absence({ ms }: { ms: number }) {
  const seconds = useCountdown(ms);
  if (seconds)
    return <p class="note">Your opponent has left. You can claim the game in {seconds} s.</p>;
  return (
    <div class="offer" data-scan-urgent="Your opponent has left">
      <p>Your opponent has left.</p>
      <div class="row">
        <button type="button" onClick={() => act("lichess/claim-draw", seatToken.value)}>
          Call it a draw
        </button>
        <button
          type="button"
          class="primary"
          onClick={() => act("lichess/claim-victory", seatToken.value)}
        >
          Claim the win
        </button>
      </div>
    </div>
  );
}

function Waiting({ remote }: { remote: Remote }) {
  if (!remote.wishing) {
    return (
      <a class="button" href="/">
        Home
      </a>
    );
  }
  return (
    <div class="row" data-scan-group>
      <button type="button" onClick={() => act("lichess/wish/cancel", seatToken.value)}>
        Stop waiting
      </button>
      {remote.waits_for_robot && (
        <button type="button" onClick={() => act("lichess/wish/hurry", seatToken.value)}>
          Don’t wait for the robot
        </button>
      )}
    </div>
  );
}

/** What only a game on Lichess has to say in its status. */
export function RemoteNotes({ remote }: { remote: Remote }) {
  const { trouble, first_move_ms, claim_in_ms } = remote;
  return (
    <>
      {trouble && <p class="note">{trouble}</p>}
      {first_move_ms !== null && myTurn.value && <FirstMove ms={first_move_ms} />}
      {claim_in_ms !== null && seatToken.value && <Absence ms={claim_in_ms} />}
      {remote.kind === "waiting" && seatToken.value && <Waiting remote={remote} />}
    </>
  );
}

import { useEffect } from "preact/hooks";
import type { Game } from "../api/types";
import { SIDE_NAME, SIDES } from "../board/names";
import { Piece } from "../board/Piece";
import { refusal } from "../state/actions";
import { gameLink } from "../state/address";
import { proposal } from "../state/moves";
import { badSeatLink, knownSeats, mySides } from "../state/seats";
import { Alert } from "../ui/Alert";
import { headline, role, winnerOf } from "./wording";

const BAD_LINK =
  "This link does not hold a seat at this game; it may have been cut short. " +
  "Ask for it again. Until then you can watch.";

/** For someone who is watching on a device that holds a seat. */
function TakeSeat({ game }: { game: Game }) {
  const sides = SIDES.filter((side) => knownSeats.value[side]);
  if (mySides.value.length > 0 || sides.length === 0 || game.termination) return null;
  return (
    <div class="row">
      {sides.map((side) => (
        <a key={side} class="button" href={gameLink(game.id, { [side]: knownSeats.value[side] })}>
          Play as {SIDE_NAME[side]}
        </a>
      ))}
    </div>
  );
}

export function Status({ game }: { game: Game }) {
  const title = headline(game, mySides.value);
  const side = game.termination ? winnerOf(game) : game.turn;
  useEffect(() => {
    document.title = `${title} · ChessBot`;
  }, [title]);
  return (
    <section class="status card" aria-label="Status">
      <div class="headline">
        {side && <Piece side={side} letter="k" />}
        <div aria-live="polite">
          <h1>{title}</h1>
          <p class="quiet">
            {proposal.value?.stage === "resending"
              ? "Still sending your move…"
              : role(mySides.value)}
          </p>
        </div>
      </div>
      <Alert text={refusal.value || (badSeatLink.value ? BAD_LINK : "")} />
      <TakeSeat game={game} />
    </section>
  );
}

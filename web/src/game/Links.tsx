import type { Game } from "../api/types";
import { SIDE_NAME, SIDES } from "../board/names";
import { gameLink } from "../state/address";
import { knownSeats, mySides } from "../state/seats";
import { CopyField } from "../ui/CopyField";

const LOOPBACK = ["localhost", "127.0.0.1", "[::1]"];

export function Links({ game }: { game: Game }) {
  const [mine, alsoMine] = mySides.value;
  const toOffer = SIDES.filter(
    (side) => mine && (alsoMine || side !== mine) && knownSeats.value[side] && !game.termination,
  );
  const awaitingFriend = toOffer.length === 1 && game.moves.length < 2;
  return (
    <section class={awaitingFriend ? "card invitation" : "card"} aria-labelledby="links">
      <h2 id="links">{awaitingFriend ? "Invite your friend" : "Share"}</h2>
      {toOffer.map((side) => (
        <CopyField
          key={side}
          label={`Link to play ${SIDE_NAME[side]}`}
          value={gameLink(game.id, { [side]: knownSeats.value[side] })}
        />
      ))}
      <CopyField label="Link to watch" value={gameLink(game.id)} />
      {LOOPBACK.includes(location.hostname) && (
        <p class="quiet">Links to {location.hostname} open only on this computer.</p>
      )}
    </section>
  );
}

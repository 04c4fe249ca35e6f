import { useSignal } from "@preact/signals";
import type { Game } from "../../api/types";
import { SIDE_NAME, SIDES, type Side } from "../../lib/chess";
import { gameLink } from "../../state/address";
import { knownSeats, mySides, seats } from "../../state/seats";
import { Dialog } from "../../ui/Dialog";
import { Choice } from "../../ui/fields";
import { SharedLink } from "../../ui/SharedLink";

function seatsToGive(game: Game): Side[] {
  const [mine, alsoMine] = mySides.value;
  if (!mine || game.termination) return [];
  return SIDES.filter((side) => (alsoMine || side !== mine) && knownSeats.value[side]);
}

/** What a link lets its holder do: watch, play a side, or go on as this tab does. */
type Purpose = "watch" | Side | "continue";

function Link({ game, purpose }: { game: Game; purpose: Purpose }) {
  if (purpose === "watch") return <SharedLink label="Link to watch" link={gameLink(game.id)} />;
  if (purpose === "continue") {
    return <SharedLink label="Link to your own seat" link={gameLink(game.id, seats.value)} />;
  }
  const link = gameLink(game.id, { [purpose]: knownSeats.value[purpose] });
  return <SharedLink label={`Link to play ${SIDE_NAME[purpose]}`} link={link} />;
}

/** In sight until the friend has come. */
export function Invitation({ game }: { game: Game }) {
  const [side, another] = seatsToGive(game);
  if (!side || another || game.connected[side] || game.moves.length > 1) return null;
  return (
    <section class="card invitation" aria-labelledby="invitation" data-scan-group>
      <h2 id="invitation">Invite your friend</h2>
      <Link game={game} purpose={side} />
    </section>
  );
}

function ShareDialog({ game, onClose }: { game: Game; onClose(): void }) {
  // It opens on the link that gives nothing away.
  const chosen = useSignal<Purpose>("watch");
  const options: [Purpose, string][] = [
    ["watch", "Watch"],
    ...seatsToGive(game).map((side): [Side, string] => [side, `Play ${SIDE_NAME[side]}`]),
    ["continue", "Continue on another device"],
  ];
  return (
    <Dialog title="Share" closer="Close" onCancel={onClose}>
      {mySides.value.length > 0 && <Choice legend="A link to" chosen={chosen} options={options} />}
      <Link game={game} purpose={chosen.value} />
      <a class="button" href={`/api/games/${game.id}/pgn`} download>
        Download PGN
      </a>
    </Dialog>
  );
}

export function ShareButton({ game }: { game: Game }) {
  const open = useSignal(false);
  return (
    <>
      <button type="button" onClick={() => (open.value = true)}>
        Share
      </button>
      {open.value && <ShareDialog game={game} onClose={() => (open.value = false)} />}
    </>
  );
}

import { useSignal } from "@preact/signals";
import type { Game } from "../../api/types";
import { SIDE_NAME, SIDES, type Side } from "../../lib/chess";
import { gameLink, onLoopback } from "../../state/address";
import { knownSeats, mySides } from "../../state/seats";
import { CopyField } from "../../ui/CopyField";
import { Dialog } from "../../ui/Dialog";
import { Choice } from "../../ui/fields";
import { QrCode } from "../../ui/QrCode";

function seatsToGive(game: Game): Side[] {
  const [mine, alsoMine] = mySides.value;
  if (!mine || game.termination) return [];
  return SIDES.filter((side) => (alsoMine || side !== mine) && knownSeats.value[side]);
}

/** The link to a seat, or with no side the link to watch. */
function Link({ game, side }: { game: Game; side?: Side }) {
  const label = side ? `Link to play ${SIDE_NAME[side]}` : "Link to watch";
  const link = gameLink(game.id, side && { [side]: knownSeats.value[side] });
  return (
    <div class="link">
      <QrCode label={`QR code: ${label}`} text={link} />
      <div class="stack">
        <CopyField label={label} value={link} />
        {onLoopback() && (
          <p class="quiet">Links to {location.hostname} open only on this computer.</p>
        )}
      </div>
    </div>
  );
}

/** In sight until the friend has come. */
export function Invitation({ game }: { game: Game }) {
  const [side, another] = seatsToGive(game);
  if (!side || another || game.connected[side] || game.moves.length > 1) return null;
  return (
    <section class="card invitation" aria-labelledby="invitation" data-scan-group>
      <h2 id="invitation">Invite your friend</h2>
      <Link game={game} side={side} />
    </section>
  );
}

function ShareDialog({ game, onClose }: { game: Game; onClose(): void }) {
  // It opens on the link that gives nothing away.
  const chosen = useSignal<Side | undefined>(undefined);
  const seats = seatsToGive(game).map((side) => [side, `Play ${SIDE_NAME[side]}`] as const);
  return (
    <Dialog title="Share" closer="Close" onCancel={onClose}>
      {seats.length > 0 && (
        <Choice legend="A link to" chosen={chosen} options={[[undefined, "Watch"], ...seats]} />
      )}
      <Link game={game} side={chosen.value} />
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

import { table } from "../../state/table";
import { Card } from "./Card";
import { FlashCommand } from "./FlashCommand";
import { Risky } from "./Risky";
import { type Overview, routes } from "./routes";
import { PutAway, shownOnce, showOnce } from "./shownOnce";
import { attempt } from "./state";

const SHUT_OUT = "The robot is then shut out until it is flashed with a new token.";

export function Access({ robot }: { robot: Overview }) {
  const token = robot.has_token && shownOnce.value.token;
  async function renew() {
    const simulated = table.value?.simulated;
    const made = await attempt(routes.renew(), simulated ? "The simulated robot has it now." : "");
    if (made && !simulated) showOnce("token", made);
  }
  async function revoke() {
    if ((await attempt(routes.revoke(), "The token is revoked.")) !== undefined) showOnce("token");
  }
  async function remove() {
    if ((await attempt(routes.remove())) === undefined) return;
    showOnce("token");
    location.assign("/operator");
  }
  const itsGame = robot.game_id ? " The game that it shows goes on, and its players are told." : "";
  return (
    <>
      <Card title="Who may use it">
        <p class="quiet">You, and the players to whom you give it.</p>
        <a class="button" href="/operator">
          Go to the players
        </a>
      </Card>
      <Card title="The robot itself">
        <p class="quiet">Its token tells the server which robot is calling.</p>
        {token && <FlashCommand token={token} />}
        {token && <PutAway purpose="token" what="token" />}
        {robot.has_token ? (
          <div class="row">
            <Risky verb="Renew" what="token" loss={SHUT_OUT} onConfirm={renew} />
            <Risky verb="Revoke" what="token" loss={SHUT_OUT} onConfirm={revoke} />
          </div>
        ) : (
          <button type="button" class="primary" onClick={renew}>
            Make a token
          </button>
        )}
        <Risky
          verb="Remove"
          what="robot"
          loss={`Its profile and its calibration are lost. Its games are kept.${itsGame}`}
          onConfirm={remove}
        />
      </Card>
    </>
  );
}

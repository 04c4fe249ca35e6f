import { useSignal } from "@preact/signals";
import { onLoopback } from "../../state/address";
import { ConfirmedButton } from "../../ui/ConfirmedButton";
import { CopyField } from "../../ui/CopyField";
import { QrCode } from "../../ui/QrCode";
import { Card } from "./Card";
import { FlashCommand } from "./FlashCommand";
import { type Holder, type Overview, routes } from "./routes";
import { attempt, hasBoard } from "./state";

const WORDS = {
  host: { what: "host link", loss: "Whoever has the present link can then start no more games." },
  robot: { what: "token", loss: "The robot is then shut out until it is flashed with a new one." },
};

function Risky(props: { verb: string; what: string; loss: string; onConfirm(): void }) {
  return (
    <ConfirmedButton
      label={`${props.verb} the ${props.what}`}
      question={`${props.verb} the ${props.what}?`}
      consequence={props.loss}
      confirmLabel={props.verb}
      cancelLabel="Cancel"
      onConfirm={props.onConfirm}
    />
  );
}

/** The buttons that make and revoke a holder's token, and the token if it has just been made. */
function useToken(robot: Overview, holder: Holder) {
  const token = useSignal<string | undefined>(undefined);
  const renew = async () => (token.value = await attempt(routes.renew(holder)));
  const revoke = () => attempt(routes.revoke(holder), `The ${WORDS[holder].what} is revoked.`);
  const works = robot.holders.includes(holder);
  const buttons = works ? (
    <div class="row">
      <Risky verb="Renew" {...WORDS[holder]} onConfirm={renew} />
      <Risky verb="Revoke" {...WORDS[holder]} onConfirm={revoke} />
    </div>
  ) : (
    <button type="button" class="primary" onClick={renew}>
      Make a {WORDS[holder].what}
    </button>
  );
  return { buttons, token: works ? token.value : undefined };
}

function HostLink({ token }: { token: string }) {
  const link = `${location.origin}/#host=${token}`;
  return (
    <>
      <CopyField label="Link for the host" value={link} />
      {!onLoopback() && <QrCode label="The host link as a QR code" text={link} />}
      <p class="note">
        It is shown only this once.
        {onLoopback() && " For another device, put this computer’s network address in it."}
      </p>
    </>
  );
}

export function Access({ robot }: { robot: Overview }) {
  const [host, own] = [useToken(robot, "host"), useToken(robot, "robot")];
  async function remove() {
    if ((await attempt(routes.remove())) !== undefined) location.assign("/operator");
  }
  return (
    <>
      {(hasBoard.value || robot.holders.includes("host")) && (
        <Card title="Host link">
          <p class="quiet">Whoever has it can start games on this robot, and nothing more.</p>
          {host.token && <HostLink token={host.token} />}
          {host.buttons}
        </Card>
      )}
      <Card title="The robot itself">
        <p class="quiet">Its token tells the server which robot is calling.</p>
        {own.token && <FlashCommand token={own.token} />}
        {own.buttons}
        <Risky
          verb="Remove"
          what="robot"
          loss="Its profile and its calibration are lost. Its games are kept."
          onConfirm={remove}
        />
      </Card>
    </>
  );
}

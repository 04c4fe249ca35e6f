import { Prose } from "../../ui/messages";
import { Card } from "./Card";
import { type Overview, routes } from "./routes";
import { attempt } from "./state";

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

function signalWords(dbm: number): string {
  if (dbm >= -67) return `Good (${dbm} dBm)`;
  return dbm >= -78 ? `Fair (${dbm} dBm)` : `Weak (${dbm} dBm): bring the access point closer`;
}

const isOutdated = ({ firmware, servers_firmware, fault }: Overview) =>
  fault?.code === "other_protocol" || ![servers_firmware, ""].includes(firmware);

function firmwareWords(robot: Overview): string {
  if (!robot.firmware) return "Unknown";
  const servers = isOutdated(robot) ? `the server has ${robot.servers_firmware}` : "up to date";
  return `${robot.firmware} (${servers})`;
}

function PastFaults({ faults }: { faults: Overview["past_faults"] }) {
  if (faults.length === 0) return <p class="quiet">No faults so far.</p>;
  return (
    <details>
      <summary>Recent faults ({faults.length})</summary>
      <ol class="past-faults stack">
        {faults.map(({ code, cause, remedy, at_ms }) => (
          <li key={at_ms}>
            <p class="quiet">
              <code>{code}</code> · {WHEN.format(at_ms)}
            </p>
            <Prose text={`${cause} ${remedy}`} />
          </li>
        ))}
      </ol>
    </details>
  );
}

function Update({ robot }: { robot: Overview }) {
  if (robot.errand === "update") {
    return (
      <>
        <p class="note">Updating. Leave its power on: it will restart by itself.</p>
        <button type="button" onClick={() => attempt(routes.command("cancel"))}>
          Give up waiting
        </button>
      </>
    );
  }
  if (!isOutdated(robot)) return null;
  const last = robot.verdicts.find(({ errand }) => errand === "update");
  return (
    <>
      <div class="note">
        <Prose text={last?.ok === false ? last.text : "It can be updated over Wi-Fi."} />
      </div>
      <button type="button" class="primary" onClick={() => attempt(routes.errand("update"))}>
        Update
      </button>
    </>
  );
}

export function Health({ robot }: { robot: Overview }) {
  const { signal_dbm } = robot.readings ?? {};
  return (
    <Card title="Health">
      <dl>
        <dt>Wi-Fi signal</dt>
        <dd>{typeof signal_dbm === "number" ? signalWords(signal_dbm) : "Unknown"}</dd>
        <dt>Firmware</dt>
        <dd>{firmwareWords(robot)}</dd>
      </dl>
      <Update robot={robot} />
      <PastFaults faults={robot.past_faults} />
    </Card>
  );
}

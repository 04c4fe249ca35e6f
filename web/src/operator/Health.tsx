import { Card } from "./Card";
import type { Overview } from "./routes";

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

function signalWords(dbm: number): string {
  if (dbm >= -67) return `Good (${dbm} dBm)`;
  return dbm >= -78 ? `Fair (${dbm} dBm)` : `Weak (${dbm} dBm): bring the access point closer`;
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
            <p>{cause}</p>
            <p class="quiet">{remedy}</p>
          </li>
        ))}
      </ol>
    </details>
  );
}

export function Health({ robot }: { robot: Overview }) {
  const { signal_dbm } = robot.readings ?? {};
  return (
    <Card title="Health">
      <dl>
        <dt>Wi-Fi signal</dt>
        <dd>{typeof signal_dbm === "number" ? signalWords(signal_dbm) : "Unknown"}</dd>
      </dl>
      <PastFaults faults={robot.past_faults} />
    </Card>
  );
}

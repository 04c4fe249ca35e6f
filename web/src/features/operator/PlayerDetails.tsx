import { useSignal } from "@preact/signals";
import type { Player } from "../../api/types";
import { asPreferences, settingsIn } from "../../state/settings";
import { readSettings, type Settings } from "../../state/settingsSchema";
import { Choice, TextField } from "../../ui/fields";
import { Risky } from "./Risky";
import { type PlayerChanges, routes } from "./routes";
import { showOnce } from "./shownOnce";
import { attempt } from "./state";

const NONE = { switches: "off", dwell: false, voice: false } as const;
const INPUTS: Record<string, Pick<Settings, keyof typeof NONE>> = {
  "Pointer or keys": NONE,
  "One switch": { ...NONE, switches: "one" },
  "Two switches": { ...NONE, switches: "two" },
  Dwell: { ...NONE, dwell: true },
  Voice: { ...NONE, voice: true },
};

export const nameOf = ({ name, robots }: Player) => name ?? `The host of ${robots[0] ?? "a robot"}`;

/** Undefined if the player has combined several. */
function inputOf(player: Player): string | undefined {
  const { switches, dwell, voice } = readSettings(settingsIn(player.preferences)).values;
  return Object.entries(INPUTS).find(
    ([, input]) => input.switches === switches && input.dwell === dwell && input.voice === voice,
  )?.[0];
}

interface Props {
  player: Player;
  robots: string[];
  onChanged(): void;
}

export function PlayerDetails({ player, robots, onChanged }: Props) {
  const name = useSignal(player.name ?? "");
  async function change(changes: PlayerChanges) {
    if ((await attempt(routes.changePlayer(player.id, changes))) !== undefined) onChanged();
  }
  function rename(event: Event) {
    event.preventDefault();
    void change({ name: name.value });
  }
  function toggle(robot: string) {
    const others = player.robots.filter((each) => each !== robot);
    void change({ robots: player.robots.includes(robot) ? others : [...others, robot] });
  }
  async function renew() {
    const token = await attempt(routes.renewPlayer(player.id));
    if (token) showOnce(player.id, token);
  }
  async function remove() {
    if ((await attempt(routes.removePlayer(player.id))) === undefined) return;
    showOnce(player.id);
    onChanged();
  }
  const input = {
    get value() {
      return inputOf(player);
    },
    set value(label) {
      void change({ preferences: asPreferences(INPUTS[label ?? ""] ?? NONE) });
    },
  };
  return (
    <details data-scan-group>
      <summary>
        <strong>{nameOf(player)}</strong>{" "}
        <span class="quiet">{player.robots.join(", ") || "no robot"}</span>
      </summary>
      <div class="stack">
        <form class="inline-form" onSubmit={rename}>
          <TextField label="Called" text={name} />
          <button type="submit">Rename</button>
        </form>
        <div class="row">
          {robots.map((robot) => (
            <button
              key={robot}
              type="button"
              class="toggle"
              aria-pressed={player.robots.includes(robot)}
              onClick={() => toggle(robot)}
            >
              May use {robot}
            </button>
          ))}
        </div>
        <Choice
          legend="Plays by"
          chosen={input}
          options={Object.keys(INPUTS).map((label) => [label, label] as const)}
        />
        <div class="row">
          <Risky
            verb="Renew"
            what="link"
            loss="The present link stops working on every device. Their games and settings stay."
            onConfirm={renew}
          />
          <Risky
            verb="Remove"
            what="player"
            loss="Their link, their settings and their list are lost. The games themselves are kept."
            onConfirm={remove}
          />
        </div>
      </div>
    </details>
  );
}

import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Player } from "../../api/types";
import { TextField } from "../../ui/fields";
import { SharedLink } from "../../ui/SharedLink";
import { Card } from "./Card";
import { nameOf, PlayerDetails } from "./PlayerDetails";
import { routes } from "./routes";
import { PutAway, shownOnce, showOnce } from "./shownOnce";
import { attempt } from "./state";

function Link({ player }: { player: Player }) {
  const token = shownOnce.value[player.id];
  if (!token) return null;
  return (
    <>
      <SharedLink
        label={`Link for ${nameOf(player)}`}
        link={`${location.origin}/#player=${token}`}
      />
      <PutAway purpose={player.id} what="link" />
    </>
  );
}

/** `robots` are the names of those that play chess. */
export function Players({ robots }: { robots: string[] }) {
  const [players, name] = [useSignal<Player[]>([]), useSignal("")];
  async function list() {
    players.value = (await attempt(routes.players())) ?? players.value;
  }
  useEffect(() => void list(), [robots.join()]);

  async function add(event: Event) {
    event.preventDefault();
    const wanted = name.value;
    if (!wanted.trim()) return;
    name.value = ""; // or a double press would make two
    const added = await attempt(routes.addPlayer(wanted, robots.length === 1 ? robots[0] : null));
    if (!added) name.value = wanted;
    else {
      showOnce(added.id, added.token);
      await list();
    }
  }

  return (
    <Card title="Players">
      <p class="quiet">
        A player’s link is opened once on each of their devices. Their games and settings then
        follow them, and they can use the robots that you give them.
      </p>
      {players.value.map((player) => (
        <section key={player.id} class="listed-player stack" aria-label={nameOf(player)}>
          <PlayerDetails player={player} robots={robots} onChanged={list} />
          <Link player={player} />
        </section>
      ))}
      <form class="inline-form" onSubmit={add}>
        <TextField label="A new player’s name" text={name} />
        <button type="submit" class="primary">
          Add player
        </button>
      </form>
    </Card>
  );
}

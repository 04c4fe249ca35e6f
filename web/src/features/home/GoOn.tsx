import { hasGames, unfinished } from "../../state/myGames";
import { GameLink } from "../lists/GameLink";

const MOST_SHOWN = 3;

/** Not a group for scanning, so that each game is one choice away. */
export function GoOn() {
  const games = unfinished.value;
  if (games.length === 0) return null;
  return (
    <section class="go-on stack" aria-labelledby="go-on">
      <h2 id="go-on">Go on with a game</h2>
      {games.slice(0, MOST_SHOWN).map((game, at) => (
        <GameLink key={game.id} game={game} number={at + 1} pictured />
      ))}
    </section>
  );
}

export function AllGamesLink() {
  const more = unfinished.value.length - MOST_SHOWN;
  if (!hasGames()) return null;
  return (
    <a class="button" href="/games" data-say="all your games,all games,my games">
      All your games{more > 0 && ` (${more} more unfinished)`}
    </a>
  );
}

import { recentGames } from "../../state/recentGames";
import { score } from "../../state/wording";

const WHEN = new Intl.DateTimeFormat(undefined, {
  day: "numeric",
  month: "short",
  hour: "numeric",
  minute: "numeric",
});

export function RecentGames() {
  const games = recentGames();
  if (games.length === 0) return null;
  return (
    <section class="recent card" aria-labelledby="recent" data-scan-group>
      <h2 id="recent">Your recent games</h2>
      <ol>
        {games.map(({ id, link, players, result, seenAtMs }, index) => (
          <li key={id}>
            <a href={link} data-say={`${index + 1},game ${index + 1}`}>
              <span>
                {index + 1}. {players}
              </span>
              <span class="quiet">
                {result === "*" ? "Unfinished" : score(result)} · {WHEN.format(seenAtMs)}
              </span>
            </a>
          </li>
        ))}
      </ol>
    </section>
  );
}

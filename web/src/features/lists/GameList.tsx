import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { explain } from "../../api/client";
import { type Entry, withoutRepeats } from "../../state/myGames";
import { ConfirmedButton } from "../../ui/ConfirmedButton";
import { Alert } from "../../ui/messages";
import { GameLink } from "./GameLink";

/** The server gives this many at a time, and fewer only at the end. */
const PAGE = 50;

interface Props {
  load(before?: string): Promise<{ page: Entry[]; above: Entry[] }>;
  remove(game: Entry): Promise<unknown>;
  /** What deleting this game does. */
  consequence(game: Entry): string;
}

export function GameList({ load, remove, consequence }: Props) {
  const games = useSignal<Entry[] | null>(null);
  /** The server's part of the list so far, while there may be more. */
  const paged = useSignal<Entry[]>([]);
  const problem = useSignal("");

  async function attempt(work: () => Promise<void>) {
    problem.value = "";
    await work().catch((error) => (problem.value = explain(error)));
  }
  const loadMore = () =>
    attempt(async () => {
      const { page, above } = await load(paged.value.at(-1)?.id);
      games.value = withoutRepeats([...above, ...(games.value ?? []), ...page]);
      paged.value = page.length < PAGE ? [] : [...paged.value, ...page];
    });
  const drop = (game: Entry) =>
    attempt(async () => {
      await remove(game);
      const without = (list: Entry[]) => list.filter(({ id }) => id !== game.id);
      [games.value, paged.value] = [without(games.value ?? []), without(paged.value)];
    });
  useEffect(() => void loadMore(), []);

  return (
    <>
      <Alert text={problem.value} />
      {games.value?.length === 0 && <p class="quiet">There are no games yet.</p>}
      <ol class="game-list">
        {games.value?.map((game, at) => (
          <li key={game.id} data-scan-group aria-label={`Game ${at + 1}`}>
            <GameLink game={game} number={at + 1} />
            <ConfirmedButton
              label={`Delete ${at + 1}`}
              question={`Delete game ${at + 1}?`}
              consequence={consequence(game)}
              confirmLabel="Delete"
              cancelLabel="Keep it"
              onConfirm={() => drop(game)}
            />
          </li>
        ))}
      </ol>
      {paged.value.length > 0 && (
        <button type="button" onClick={loadMore}>
          Show older games
        </button>
      )}
    </>
  );
}

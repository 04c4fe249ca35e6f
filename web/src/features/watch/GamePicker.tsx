import { useSignal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import type { GameSummary } from "../../api/types";

const PAGE = 5;

interface Props {
  games: GameSummary[];
  onPick(number: number): void;
}

const known = (...headers: string[]) =>
  headers.map((text) => text.replace(/\.?\?+/g, "")).filter((text) => text && text !== "*");

const folded = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** A few games at a time, so that a switch reaches any of them in a few presses. */
export function GamePicker({ games, onPick }: Props) {
  const search = useSignal("");
  const first = useSignal(0);
  const texts = useMemo(() => games.map((game) => folded(Object.values(game).join(" "))), [games]);
  const words = folded(search.value).split(/\s+/);
  const found = games.filter((_, index) => words.every((word) => texts[index]?.includes(word)));
  const shown = found.slice(first.value, first.value + PAGE);
  const pages = Math.ceil(found.length / PAGE);
  const turn = (by: number) => (first.value = ((first.value / PAGE + by + pages) % pages) * PAGE);
  return (
    <>
      {games.length > PAGE && (
        <label class="field">
          <span class="quiet">Find a player, event or year</span>
          <input
            type="text"
            value={search.value}
            onInput={(event) => {
              search.value = event.currentTarget.value;
              first.value = 0;
            }}
          />
        </label>
      )}
      <p class="quiet" role="status">
        {found.length === 0
          ? "No game matches."
          : `Games ${first.value + 1} to ${first.value + shown.length} of ${found.length}`}
      </p>
      <ol class="game-picker" aria-label="Games" data-scan-group>
        {shown.map(({ number, white, black, event, date, result }) => (
          <li key={number}>
            <button type="button" data-say={`game ${number}`} onClick={() => onPick(number)}>
              <span>
                {number}. <bdi>{known(white)[0] ?? "White"}</bdi> –{" "}
                <bdi>{known(black)[0] ?? "Black"}</bdi>
              </span>{" "}
              <span class="quiet">{known(result, date, event).join(" · ")}</span>
            </button>
          </li>
        ))}
      </ol>
      {pages > 1 && (
        <div class="row">
          <button type="button" onClick={() => turn(-1)}>
            Previous games
          </button>
          <button type="button" onClick={() => turn(1)}>
            Next games
          </button>
        </div>
      )}
    </>
  );
}

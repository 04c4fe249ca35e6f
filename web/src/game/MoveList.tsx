import { useLayoutEffect, useRef } from "preact/hooks";
import type { Game } from "../api/types";

/** The moves in numbered pairs, from wherever the starting position's own count stands. */
function scoreSheet({ start_fen, san }: Game) {
  const [, turn, , , , firstNumber] = start_fen.split(" ");
  const halves = turn === "b" ? ["…", ...san] : san;
  return Array.from({ length: Math.ceil(halves.length / 2) }, (_, row) => ({
    number: Number(firstNumber) + row,
    white: halves[2 * row],
    black: halves[2 * row + 1],
  }));
}

export function MoveList({ game }: { game: Game }) {
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => {
    list.current?.scrollTo(0, list.current.scrollHeight);
  }, [game.san.length]);
  if (game.san.length === 0) return <p class="quiet">No moves yet.</p>;
  return (
    <>
      <ol class="moves" ref={list}>
        {scoreSheet(game).map(({ number, white, black }) => (
          <li key={number}>
            <span class="quiet">{number}.</span>
            <span class="move">{white}</span>
            {black && <span class="move">{black}</span>}
          </li>
        ))}
      </ol>
      {game.termination && <p class="result">{game.result.replaceAll("1/2", "½")}</p>}
    </>
  );
}

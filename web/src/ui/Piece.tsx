import { h } from "preact";
import { roleOf, type Side } from "../lib/chess";

/** A piece's picture, as large as the text around it. The markup is what chessground styles. */
export function Piece({ side, letter }: { side: Side; letter: string }) {
  return (
    <span class="piece-icon cg-wrap" aria-hidden="true">
      {h("piece", { class: `${side} ${roleOf(letter)}` })}
    </span>
  );
}

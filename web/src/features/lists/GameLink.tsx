import { opponentOf, SIDE_NAME } from "../../lib/chess";
import { type Entry, isMyMove, turnIn } from "../../state/myGames";
import { describePairing, ENDINGS, score, winnerOf } from "../../state/wording";
import { Diagram } from "../../ui/Diagram";

const DAY = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeZone: "UTC" });

function standing(game: Entry): string {
  const { result, termination, recorded, sides } = game;
  if (recorded) return result === "*" ? "Watched" : `Watched, ${score(result)}`;
  if (!termination) return isMyMove(game) ? "Your move" : `${SIDE_NAME[turnIn(game)]} to move`;
  if (termination === "aborted") return "Aborted";
  const winner = winnerOf(result);
  const [side, another] = sides;
  const own = side && !another && (side === winner ? "You won" : "You lost");
  return `${winner ? own || `${SIDE_NAME[winner]} won` : "Draw"} ${ENDINGS[termination]}`;
}

function who({ sides: [side, another], names }: Entry): string {
  if (!side || another) return describePairing(names);
  const other = opponentOf(side);
  return `${SIDE_NAME[side]} against ${names[other] ?? "a friend"}`;
}

interface Props {
  game: Entry;
  /** By which a voice opens it. */
  number: number;
  pictured?: boolean;
}

export function GameLink({ game, number, pictured }: Props) {
  const move = Math.floor(game.plies / 2) + 1;
  return (
    <a
      class="button game-link"
      href={game.link}
      data-mine={isMyMove(game) || undefined}
      data-say={`${number},game ${number}`}
    >
      {pictured && <Diagram fen={game.fen} bottom={game.sides[0]} />}
      <span class="words">
        <strong>
          {number}. {standing(game)}
        </strong>{" "}
        <bdi>{who(game)}</bdi>{" "}
        <span class="quiet">
          {DAY.format(new Date(game.started))}
          {!game.termination && !game.recorded && `, move ${move}`}
        </span>
      </span>
    </a>
  );
}

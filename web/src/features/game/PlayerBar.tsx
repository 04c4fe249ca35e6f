import type { Game } from "../../api/types";
import { opponentOf, roleOf, SIDE_NAME, type Side } from "../../lib/chess";
import { connection, isWaitingRoom } from "../../state/game";
import { isAtBoard } from "../../state/handMoves";
import { shownFen, shownPly } from "../../state/review";
import { mySides } from "../../state/seats";
import { playerName } from "../../state/wording";
import { Piece } from "../../ui/Piece";
import { Clock } from "./Clock";
import { captures, lead } from "./captures";
import { RenameButton } from "./RenameButton";

interface Props {
  game: Game;
  side: Side;
}

function Presence({ game, side }: Props) {
  const mine = mySides.value.includes(side);
  if (isAtBoard(side))
    return <span class="quiet">{mine ? "You, at the board" : "At the board"}</span>;
  if (mine) return <span class="quiet">You</span>;
  if (
    connection.value !== "live" ||
    game.script ||
    game.remote ||
    game.exercise ||
    game.computer[side]
  )
    return null;
  const here = game.connected[side];
  return <span class={`presence quiet ${here ? "here" : ""}`}>{here ? "Online" : "Away"}</span>;
}

function Material({ game, side }: Props) {
  const fen = shownFen.value ?? game.fen;
  const taken = captures(side, game.start_fen, game.moves.slice(0, shownPly.value), fen);
  const ahead = lead(fen, side);
  return (
    <>
      {taken.length > 0 && (
        <span class="captures" role="img" aria-label={`Captured: ${taken.map(roleOf).join(", ")}`}>
          {taken.map((letter, index) => (
            <Piece key={index} side={opponentOf(side)} letter={letter} />
          ))}
        </span>
      )}
      {ahead > 0 && <span class="quiet">+{ahead}</span>}
    </>
  );
}

export function PlayerBar({ game, side }: Props) {
  if (isWaitingRoom(game)) return <div class="player" />;
  return (
    <section class="player" aria-label={`${SIDE_NAME[side]} player`}>
      <p class="who">
        <bdi class="name">{playerName(game, side)}</bdi>
        <Presence game={game} side={side} />
      </p>
      {mySides.value.join() === side && !game.termination && !game.remote && !game.exercise && (
        <RenameButton game={game} side={side} />
      )}
      <Material game={game} side={side} />
      <Clock game={game} side={side} />
    </section>
  );
}

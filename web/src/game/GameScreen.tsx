import { Board } from "../board/Board";
import { opponentOf } from "../board/names";
import { PromotionChooser } from "../board/PromotionChooser";
import { MoveEntry } from "../inputs/MoveEntry";
import { RobotPanel } from "../robot/RobotPanel";
import { connection, game, orientation } from "../state/game";
import { Playback } from "../watch/Playback";
import { Actions } from "./Actions";
import { MoveList } from "./MoveList";
import { PlayerBar } from "./PlayerBar";
import { Invitation } from "./Share";
import { Status } from "./Status";

function UnknownGame() {
  return (
    <main class="message card">
      <h1>There is no such game</h1>
      <p>The link may have been cut short. Ask for it again, or start a game of your own.</p>
      <a class="button primary" href="/">
        Start a game
      </a>
    </main>
  );
}

export function GameScreen() {
  if (connection.value === "unknown") return <UnknownGame />;
  const shown = game.value;
  if (!shown) return <main class="message quiet">Opening the game…</main>;
  return (
    <main class="game">
      <div class="table">
        <PlayerBar game={shown} side={opponentOf(orientation.value)} />
        <Board />
        <PlayerBar game={shown} side={orientation.value} />
      </div>
      <div class="panels stack">
        <Status game={shown} />
        <Invitation game={shown} />
        <div class="record card">
          <MoveEntry />
          <MoveList game={shown} />
          <Playback />
          <Actions game={shown} />
        </div>
        {shown.robot && <RobotPanel robot={shown.robot} />}
      </div>
      <PromotionChooser />
    </main>
  );
}

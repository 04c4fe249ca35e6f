import { Board } from "../board/Board";
import { opponentOf } from "../board/names";
import { PromotionChooser } from "../board/PromotionChooser";
import { playsOnGlass } from "../hand/simulated";
import { MoveEntry } from "../inputs/MoveEntry";
import { Glass } from "../robot/Glass";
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
  const glass = playsOnGlass.value && shown.robot && <Glass robot={shown.robot} />;
  return (
    <main class="game">
      <div class="table">
        <PlayerBar game={shown} side={opponentOf(orientation.value)} />
        {glass || <Board />}
        <PlayerBar game={shown} side={orientation.value} />
      </div>
      <div class="panels stack">
        <Status game={shown} />
        <Invitation game={shown} />
        {glass && <p class="quiet board-caption">The game so far. You can move here too.</p>}
        {glass && <Board />}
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

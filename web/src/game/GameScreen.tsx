import { Board } from "../board/Board";
import { PromotionChooser } from "../board/PromotionChooser";
import { RobotPanel } from "../robot/RobotPanel";
import { connection, game } from "../state/game";
import { Actions } from "./Actions";
import { Links } from "./Links";
import { MoveList } from "./MoveList";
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
  if (connection.value === "unknown-game") return <UnknownGame />;
  const shown = game.value;
  if (!shown) return <main class="message quiet">Opening the game…</main>;
  return (
    <main class={shown.robot ? "game with-robot" : "game"}>
      <Board />
      <Status game={shown} />
      {shown.robot && <RobotPanel robot={shown.robot} />}
      <div class="panels stack">
        <section class="card" aria-labelledby="moves">
          <h2 id="moves">Moves</h2>
          <MoveList game={shown} />
          <Actions game={shown} />
        </section>
        <Links game={shown} />
      </div>
      <PromotionChooser />
    </main>
  );
}

import { SIDE_NAME, SIDES } from "../board/names";
import { Piece } from "../board/Piece";
import { problem, startGame } from "../state/lobby";
import { Alert } from "../ui/Alert";
import { GameOptions } from "./GameOptions";
import { Illustration } from "./Illustration";
import { RecentGames } from "./RecentGames";
import { RobotChoice } from "./RobotChoice";

export function HomeScreen() {
  return (
    <main class="home">
      <div class="stack">
        <h1>
          You choose the move.
          <br />
          The board plays it.
        </h1>
        <p class="lead">Play chess in your browser while a robot moves the real pieces.</p>
        <section class="card" aria-labelledby="start" data-scan-group>
          <h2 id="start">Start a game</h2>
          <button type="button" class="primary large" onClick={() => startGame(SIDES)}>
            Play both sides
          </button>
          <fieldset>
            <legend>Or invite a friend with a link</legend>
            <div class="row">
              {SIDES.map((side) => (
                <button key={side} type="button" class="large" onClick={() => startGame([side])}>
                  <Piece side={side} letter="k" />
                  Play as {SIDE_NAME[side]}
                </button>
              ))}
            </div>
          </fieldset>
          <Alert text={problem.value} />
          <GameOptions />
          <RobotChoice />
        </section>
        <RecentGames />
      </div>
      <Illustration />
    </main>
  );
}

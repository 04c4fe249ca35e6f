import { ComputerDialog } from "../features/home/ComputerDialog";
import { GameOptions } from "../features/home/GameOptions";
import { Illustration } from "../features/home/Illustration";
import { RecentGames } from "../features/home/RecentGames";
import { RobotChoice } from "../features/home/RobotChoice";
import { SetUpButton, StartPosition } from "../features/home/StartPosition";
import { WatchDialog } from "../features/watch/WatchDialog";
import { SIDE_NAME, SIDES } from "../lib/chess";
import { operatorKey } from "../state/hosting";
import { lobbyRefusal, startGame } from "../state/lobby";
import { DialogButton } from "../ui/Dialog";
import { Alert } from "../ui/messages";
import { Piece } from "../ui/Piece";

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
          <StartPosition />
          <div class="row">
            <button type="button" class="primary large" onClick={() => startGame(SIDES)}>
              Play both sides
            </button>
            <DialogButton large label="Play the computer" opens={ComputerDialog} />
          </div>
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
          <div class="row">
            <DialogButton label="Watch a game" opens={WatchDialog} />
            <SetUpButton />
          </div>
          <Alert text={lobbyRefusal.value} />
          <GameOptions />
          <RobotChoice />
          {operatorKey.value && (
            <a class="button" href="/operator">
              Operator’s page
            </a>
          )}
        </section>
        <RecentGames />
      </div>
      <Illustration />
    </main>
  );
}

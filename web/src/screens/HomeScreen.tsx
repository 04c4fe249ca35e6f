import { ComputerDialog } from "../features/home/ComputerDialog";
import { FriendDialog } from "../features/home/FriendDialog";
import { GameOptions } from "../features/home/GameOptions";
import { AllGamesLink, GoOn } from "../features/home/GoOn";
import { Illustration } from "../features/home/Illustration";
import { PlayAgain } from "../features/home/PlayAgain";
import { SetUpButton, StartPosition } from "../features/home/StartPosition";
import { LichessButton } from "../features/lichess/LichessDialog";
import { LichessNews } from "../features/lichess/LichessNews";
import { PuzzlesDialog } from "../features/study/PuzzlesDialog";
import { WatchDialog } from "../features/watch/WatchDialog";
import { SIDES } from "../lib/chess";
import { hostingToken, operatorKey } from "../state/hosting";
import { lobbyReady, lobbyRefusal, startGame } from "../state/lobby";
import { hasGames, unfinished } from "../state/myGames";
import { myName } from "../state/myName";
import { lastLineUp } from "../state/nextGame";
import { linkRefusal, playerToken } from "../state/player";
import { DialogButton } from "../ui/Dialog";
import { Alert } from "../ui/messages";

function Greeting() {
  if (hasGames()) return <h1>{myName.value ? `Hello, ${myName.value}` : "Welcome back"}</h1>;
  return (
    <>
      <h1 class="motto">
        You choose the move.
        <br />
        The board plays it.
      </h1>
      <p class="lead">Play chess in your browser while a robot moves the real pieces.</p>
    </>
  );
}

function NewGame() {
  return (
    <section class="new-game card" aria-labelledby="start" data-scan-group>
      <h2 id="start">{lastLineUp.value ? "Another kind of game" : "Start a game"}</h2>
      <GameOptions />
      <DialogButton large label="Play the computer" opens={ComputerDialog} />
      <DialogButton large label="Play a friend" opens={FriendDialog} />
      {hostingToken.value && <LichessButton />}
      <button type="button" class="large" onClick={() => startGame({ sides: SIDES })}>
        Play both sides
      </button>
    </section>
  );
}

export function HomeScreen() {
  if (!lobbyReady.value) return <main class="message quiet">Opening…</main>;
  return (
    <main class="home">
      <div class="greeting stack">
        <Greeting />
        <Alert text={lobbyRefusal.value || linkRefusal.value} />
        <LichessNews />
      </div>
      <GoOn />
      <div class="starting stack">
        <StartPosition />
        <PlayAgain />
        <NewGame />
        <nav class="row more" aria-label="More" data-scan-group>
          <AllGamesLink />
          {playerToken.value && <DialogButton label="Puzzles" opens={PuzzlesDialog} />}
          <DialogButton label="Watch a game" opens={WatchDialog} />
          <SetUpButton />
          {operatorKey.value && (
            <a class="button" href="/operator">
              Operator’s page
            </a>
          )}
        </nav>
      </div>
      {unfinished.value.length === 0 && <Illustration />}
    </main>
  );
}

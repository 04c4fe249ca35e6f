import { Board } from "../features/board/Board";
import { GuessChooser } from "../features/board/GuessChooser";
import { MoveChooser } from "../features/board/MoveChooser";
import { GameButtons } from "../features/game/GameButtons";
import { MoveList } from "../features/game/MoveList";
import { PlayerBar } from "../features/game/PlayerBar";
import { RobotPanel } from "../features/game/RobotPanel";
import { Invitation } from "../features/game/Share";
import { Status } from "../features/game/Status";
import { GlassWithHand } from "../features/hand/GlassWithHand";
import { playsOnGlass } from "../features/hand/simulatedHand";
import { placeCursor } from "../features/inputs/keyboard";
import { MoveEntry } from "../features/inputs/MoveEntry";
import { Chat } from "../features/lichess/Chat";
import { playSounds } from "../features/news/sounds";
import { chimeOnMyTurn } from "../features/stand/turnChime";
import { stayAwakeInPlay } from "../features/stand/wakeLock";
import { ReviewPanel } from "../features/study/ReviewPanel";
import { Playback } from "../features/watch/Playback";
import { opponentOf } from "../lib/chess";
import { dropStaleRefusals } from "../state/actions";
import { followChat } from "../state/chat";
import { connection, followGame, game, isWaitingRoom, orientation } from "../state/game";
import { followReview } from "../state/gameReview";
import { loadRobots } from "../state/hosting";
import { joinGame, takeOwnSeats } from "../state/joining";
import { followSteps } from "../state/lookingBack";
import { dropStaleProposals } from "../state/moves";
import { followOffers } from "../state/offerNews";
import { followRematch } from "../state/offers";
import { playerSettled } from "../state/player";
import { dropStaleReviews } from "../state/review";
import { adoptLinkedSeats, mySides } from "../state/seats";
import { dropStaleSelections } from "../state/selection";

export function openGame(): void {
  adoptLinkedSeats();
  dropStaleReviews();
  dropStaleProposals();
  dropStaleSelections();
  dropStaleRefusals();
  joinGame();
  followOffers();
  followChat();
  followReview();
  followSteps();
  followRematch();
  playSounds();
  chimeOnMyTurn();
  stayAwakeInPlay();
  // Before the game, so that its button does not push the others aside when it comes.
  const robots = playerSettled().then(loadRobots);
  void Promise.allSettled([takeOwnSeats(), robots]).then(() => {
    placeCursor();
    followGame();
  });
}

function UnknownGame() {
  return (
    <main class="message card">
      <h1>There is no such game</h1>
      <p>
        The link may have been cut short, or the game deleted. Ask for it again, or start a game of
        your own.
      </p>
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
  const glass = playsOnGlass.value && shown.robot && <GlassWithHand robot={shown.robot} />;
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
        <ReviewPanel />
        {glass && <p class="quiet board-caption">The game so far. You can move here too.</p>}
        {glass && <Board />}
        {!isWaitingRoom(shown) && (
          <div class="record card">
            <MoveEntry />
            <MoveList game={shown} />
            <Playback />
            <GameButtons game={shown} />
          </div>
        )}
        {shown.remote?.kind === "played" && mySides.value.length > 0 && <Chat />}
        {shown.robot && <RobotPanel robot={shown.robot} />}
      </div>
      <MoveChooser />
      <GuessChooser />
    </main>
  );
}

import { useLayoutEffect } from "preact/hooks";
import type { Game, Robot } from "../../api/types";
import { SIDE_NAME, SIDES } from "../../lib/chess";
import { refusal } from "../../state/actions";
import { gameLink } from "../../state/address";
import { hasEngine } from "../../state/computer";
import { clocksPaused, inPlay, isWaitingRoom } from "../../state/game";
import { answerRobot, atBoard, mayAnswer } from "../../state/handMoves";
import { proposal } from "../../state/moves";
import { offerNews } from "../../state/offerNews";
import { reviewing } from "../../state/review";
import { badSeatLink, knownSeats, mySides } from "../../state/seats";
import {
  describeEngineTrouble,
  describeSeats,
  describeWrongTry,
  ENGINE_HELD_BACK,
  headline,
  resultOf,
  winnerOf,
} from "../../state/wording";
import { Alert, NoEngine } from "../../ui/messages";
import { Piece } from "../../ui/Piece";
import { CheckOffer, checkOffered } from "../hand/BoardCheck";
import { HandTurn } from "../hand/HandTurn";
import { RemoteNotes } from "../lichess/RemoteNotes";
import { FaultNotice } from "../robot/FaultNotice";
import { Question } from "../robot/Question";
import { describePlayback } from "../watch/Playback";
import { OfferNotice } from "./OfferNotice";
import { OnTheBoard } from "./OnTheBoard";

const BAD_LINK =
  "This link does not hold a seat at this game; it may have been cut short. " +
  "Ask for it again. Until then you can watch.";

/** For someone who is watching on a device that holds a seat. */
function TakeSeat({ game }: { game: Game }) {
  const sides = SIDES.filter((side) => knownSeats.value[side]);
  if (mySides.value.length > 0 || sides.length === 0 || game.termination) return null;
  return (
    <div class="row" data-scan-group>
      {sides.map((side) => (
        <a key={side} class="button" href={gameLink(game.id, { [side]: knownSeats.value[side] })}>
          Play as {SIDE_NAME[side]}
        </a>
      ))}
    </div>
  );
}

/** What the robot needs from this player, or has to tell them. */
function FromRobot({ robot }: { robot: Robot }) {
  if (robot.fault) return <FaultNotice fault={robot.fault} />;
  if (robot.question) {
    return (
      <Question question={robot.question} onAnswer={mayAnswer.value ? answerRobot : undefined} />
    );
  }
  return (
    <>
      {atBoard.value && inPlay.value && <HandTurn robot={robot} />}
      {robot.notice && <p class="note">{robot.notice}</p>}
      {checkOffered.value && <CheckOffer />}
    </>
  );
}

function detail(game: Game): string {
  if (proposal.value?.stage === "resending") return "Still sending your move…";
  if (clocksPaused.value) return "The clocks are paused here until the server answers";
  if (reviewing.value) return "Showing an earlier position";
  if (game.clock?.waiting_for_robot) return "The clock waits for the robot";
  if (game.exercise) return game.exercise.title;
  if (isWaitingRoom(game)) return game.remote?.note ?? "";
  if (game.remote?.kind === "watched") return "Live from Lichess";
  if (game.remote)
    return `${describeSeats(mySides.value)}, ${game.remote.rated ? "rated" : "casual"} on Lichess`;
  if (game.script) return describePlayback(game);
  if (game.engine_trouble || game.engine_held_back) return "The computer cannot move";
  if (game.computer[game.turn] && !game.termination) return "The computer is thinking…";
  return describeSeats(mySides.value);
}

export function Status({ game }: { game: Game }) {
  const title = headline(game, mySides.value);
  const side = resultOf(game) === "*" ? inPlay.value && game.turn : winnerOf(resultOf(game));
  useLayoutEffect(() => {
    document.title = `${title} · ChessBot`;
  }, [title]);
  return (
    <section class="status card" aria-label="Status">
      <div class="headline">
        {side && <Piece side={side} letter="k" />}
        <div>
          <h1>{title}</h1>
          <p class="quiet">{detail(game)}</p>
        </div>
      </div>
      <Alert text={refusal.value || (badSeatLink.value ? BAD_LINK : "")} />
      {game.offer && <OfferNotice key={game.offer.id} offer={game.offer} />}
      {offerNews.value && <p class="note">{offerNews.value}</p>}
      {game.engine_trouble && <p class="note">{describeEngineTrouble(game.engine_trouble)}</p>}
      {game.engine_held_back && <p class="note">{ENGINE_HELD_BACK}</p>}
      {game.exercise?.note && <p class="note">{game.exercise.note}</p>}
      {game.exercise?.last_wrong && (
        <p class="note">{describeWrongTry(game.exercise.last_wrong)}</p>
      )}
      {game.comment && (
        <p class="comment">
          <bdi>{game.comment}</bdi>
        </p>
      )}
      {game.remote && <RemoteNotes remote={game.remote} />}
      {game.robot && <FromRobot robot={game.robot} />}
      {!hasEngine.value && game.computer[game.turn] && !game.termination && <NoEngine />}
      {!isWaitingRoom(game) && <OnTheBoard game={game} />}
      <TakeSeat game={game} />
    </section>
  );
}

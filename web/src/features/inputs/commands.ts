/** What typed and spoken words do: read something out, work a control by its name, or move. */

import { api, explain, Refusal } from "../../api/client";
import { plainWords } from "../../lib/words";
import { gameId } from "../../state/address";
import { readOut } from "../../state/announcer";
import { game, inPlay, myTurn } from "../../state/game";
import { awaitsChoice, offerGuesses, pickUp, proposal, proposeMove } from "../../state/moves";
import { stopReviewing } from "../../state/review";
import { activeScope, controlsIn, nameOf, stopButton, topDialog } from "./controls";
import { asNumber, gist, meansNo, meansYes, onlySaysStop } from "./phrases";
import { answerQuery } from "./queries";
import { describeQuestion, openQuestions } from "./questions";

const joined = (words: string) => words.replaceAll(" ", "");

const namesOf = (control: HTMLElement) => [
  nameOf(control),
  control.textContent,
  ...(control.dataset.say?.split(",") ?? []),
];

/** Only a whole name counts, so that saying "resign" twice is not "Resign as White". */
function controlNamed(text: string): HTMLElement | undefined {
  const controls = controlsIn(activeScope());
  const called = (words: string, spell: (name: string) => string) =>
    controls.find((control) =>
      namesOf(control).some((name) => words && joined(spell(name)) === joined(words)),
    );
  const answer = meansYes(text) ? "yes" : meansNo(text) ? "no" : asNumber(gist(text));
  return (
    called(plainWords(text), plainWords) ??
    (onlySaysStop(text) ? stopButton() : undefined) ??
    called(gist(text), gist) ??
    called(answer, plainWords)
  );
}

/** A bare yes ends no game: the player is told the words that would. */
function replyTo(text: string): string | undefined {
  if (onlySaysStop(text)) return "There is no robot to stop.";
  if (!meansYes(text) && !meansNo(text)) return answerQuery(text);
  return openQuestions().map(describeQuestion).join(" ") || "Nothing is waiting for an answer.";
}

/** Whether the words were a command, which is then done. */
export function obey(text: string): boolean {
  const control = controlNamed(text);
  if (control) {
    control.scrollIntoView({ block: "nearest" });
    // The focus stays where it is, so that a typist can go on typing.
    control.click();
    return true;
  }
  const dialog = topDialog();
  if (dialog && meansNo(text)) {
    dialog.dispatchEvent(new Event("cancel"));
    return true;
  }
  const reply = replyTo(text);
  if (reply) readOut(reply);
  return Boolean(reply);
}

/**
 * Propose the move that the words name. Returns why not, or nothing. Speech comes with the
 * recogniser's `alternatives`; it may be guessed at, and is always confirmed.
 */
export async function proposeText(text: string, alternatives?: string[]): Promise<string> {
  if (!game.value || (topDialog() && !awaitsChoice.value)) {
    return `Nothing here is called “${text}”.`;
  }
  if (!myTurn.value) return inPlay.value ? "It is not your move." : "The game is over.";
  const [{ fen }, asked] = [game.value, proposal.value];
  let reading: { candidates: string[]; guessed?: boolean };
  try {
    reading = { candidates: [(await api.readMove(gameId(), text, alternatives)).uci] };
  } catch (error) {
    if (!(error instanceof Refusal) || error.candidates.length === 0) return explain(error);
    // A move that was understood is not given up for a guess.
    if (error.guessed && asked && asked.stage !== "guessing") return explain(error);
    reading = error;
  }
  if (game.value.fen !== fen) return "The position has changed. Give your move again.";
  const { candidates, guessed } = reading;
  stopReviewing();
  if (guessed) {
    offerGuesses(text, candidates);
    return "";
  }
  const [origin, ...others] = new Set(candidates.map((uci) => uci.slice(0, 2)));
  if (origin && others.length === 0) pickUp(origin);
  proposeMove(candidates, alternatives ? true : undefined);
  return "";
}

/** What typed and spoken words do: read something out, work a control by its name, or move. */

import { api, explain, Refusal } from "../../api/client";
import { plainWords } from "../../lib/words";
import { gameId } from "../../state/address";
import { readOut } from "../../state/announcer";
import { game, inPlay, myTurn } from "../../state/game";
import { pickUp, proposeMove } from "../../state/moves";
import { stopReviewing } from "../../state/review";
import { activeScope, controlsIn, nameOf, stopButton, topDialog } from "./controls";
import { answerQuery } from "./queries";

const plain = (text: string) => plainWords(text).replaceAll(" ", "");

/** Only a whole name counts, so that saying "resign" twice is not "Resign as White". */
function controlNamed(words: string): HTMLElement | undefined {
  if (["stop", "stoprobot", "stoptherobot"].includes(words) && stopButton()) return stopButton();
  return controlsIn(activeScope()).find((control) => {
    const names = [
      nameOf(control),
      control.textContent,
      ...(control.dataset.say?.split(",") ?? []),
    ];
    return names.map(plain).includes(words);
  });
}

/** Whether the words were a command, which is then done. */
export function obey(text: string): boolean {
  const words = plain(text);
  const [answer, control] = [answerQuery(text), words ? controlNamed(words) : undefined];
  const cancelled = ["cancel", "no", "close"].includes(words) && topDialog();
  if (control) {
    control.scrollIntoView({ block: "nearest" });
    // The focus stays where it is, so that a typist can go on typing.
    control.click();
  } else if (answer) readOut(answer);
  else if (cancelled) cancelled.dispatchEvent(new Event("cancel"));
  return Boolean(control || answer || cancelled);
}

/** Propose the move that the words name. Returns why not, or nothing. */
export async function proposeText(text: string, confirm?: boolean): Promise<string> {
  if (!game.value || topDialog()) return `Nothing here is called “${text}”.`;
  if (!myTurn.value) return inPlay.value ? "It is not your move." : "The game is over.";
  const { fen } = game.value;
  let candidates: string[];
  try {
    candidates = [(await api.readMove(gameId(), text)).uci];
  } catch (error) {
    if (!(error instanceof Refusal) || error.candidates.length === 0) return explain(error);
    candidates = error.candidates;
  }
  if (game.value.fen !== fen) return "The position has changed. Give your move again.";
  const [origin, ...others] = new Set(candidates.map((uci) => uci.slice(0, 2)));
  if (origin && others.length === 0) pickUp(origin);
  stopReviewing();
  proposeMove(candidates, confirm);
  return "";
}

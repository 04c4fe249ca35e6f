import type { Game } from "../../api/types";
import { playTune } from "../../lib/tunes";
import { game } from "../../state/game";
import { settings } from "../../state/settings";

/** Each sound is a few short notes, in hertz. */
const TUNES = {
  move: [330],
  capture: [247, 165],
  check: [440, 587],
  offer: [523, 659],
  fault: [220, 220, 220],
  end: [523, 392, 262],
};

function tuneFor(before: Game, now: Game): number[] | undefined {
  if (now.termination && !before.termination) return TUNES.end;
  if (now.robot?.fault && !before.robot?.fault) return TUNES.fault;
  if (now.offer && now.offer.id !== before.offer?.id) return TUNES.offer;
  if (now.moves.length < before.moves.length) return TUNES.move;
  if (now.moves.length === before.moves.length) return;
  if (now.check) return TUNES.check;
  return now.san.at(-1)?.includes("x") ? TUNES.capture : TUNES.move;
}

export function playSounds(): void {
  let before: Game | null = null;
  game.subscribe((now) => {
    const tune = before && now && tuneFor(before, now);
    before = now;
    if (tune && settings.peek().sounds) playTune(tune, 0);
  });
}

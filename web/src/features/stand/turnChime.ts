import { playTune } from "../../lib/tunes";
import { game, myTurn } from "../../state/game";
import { mySides } from "../../state/seats";
import { settings } from "../../state/settings";

const CHIME_HZ = [659, 880];
/** It follows the sound of the move. */
const DELAY_S = 0.3;

/** Someone who holds both seats is never kept waiting, and hears none. */
export function chimeOnMyTurn(): () => void {
  let waiting = false;
  return game.subscribe((now) => {
    const mine = myTurn.peek();
    if (waiting && mine && settings.peek().sounds) playTune(CHIME_HZ, DELAY_S);
    waiting = now !== null && !mine && mySides.peek().length === 1;
  });
}

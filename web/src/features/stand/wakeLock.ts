import { effect } from "@preact/signals";
import { inPlay } from "../../state/game";

/** A browser may refuse, on a low battery for one, and the game goes on without. */
const requestLock = () => navigator.wakeLock?.request("screen").catch(() => undefined);

function holdLock(): () => void {
  let lock = requestLock();
  // The browser lets go whenever the page is hidden.
  function renew() {
    if (!document.hidden) lock = requestLock();
  }
  document.addEventListener("visibilitychange", renew);
  return () => {
    document.removeEventListener("visibilitychange", renew);
    void lock?.then((held) => held?.release());
  };
}

/** A player who does not touch the screen could not wake it again. */
export const stayAwakeInPlay = () => effect(() => (inPlay.value ? holdLock() : undefined));

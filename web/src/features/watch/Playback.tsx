import type { Game } from "../../api/types";
import { cursorPly, goToPly, pause, play, script } from "../../state/playback";
import { score } from "../../state/wording";

const JUMP_MOVES = 5;

export function describePlayback({ script, moves }: Game): string {
  if (!script) return "";
  if (moves.length < script.san.length) {
    return `${script.playing ? "Playing" : "Paused"} at half-move ${moves.length} of ${script.san.length}`;
  }
  return script.result === "*" ? "The record ends here" : `The game ended ${score(script.result)}`;
}

export function Playback() {
  if (!script.value) return null;
  const { playing, san } = script.value;
  const jump = (moves: number) => () => goToPly(cursorPly.value + 2 * moves);
  return (
    <section class="playback" aria-label="Playback" data-scan-group>
      <button type="button" onClick={jump(-JUMP_MOVES)}>
        Back {JUMP_MOVES}
      </button>
      <button type="button" class="primary" onClick={playing ? pause : play}>
        {playing ? "Pause" : cursorPly.value < san.length ? "Play" : "Play again"}
      </button>
      <button type="button" onClick={jump(JUMP_MOVES)}>
        Ahead {JUMP_MOVES}
      </button>
    </section>
  );
}

import { useLayoutEffect, useRef } from "preact/hooks";
import type { Game } from "../../api/types";
import { listen } from "../../lib/events";
import { flip } from "../../state/game";
import { cursorPly, goToPly, listedMoves, script } from "../../state/playback";
import { score } from "../../state/wording";
import { IconButton } from "../../ui/IconButton";
import { keyName } from "../inputs/presses";

/** The plies in numbered pairs, from wherever the starting position's own count stands. */
function scoreSheet({ start_fen }: Game, san: string[]) {
  const [, turn, , , , firstNumber] = start_fen.split(" ");
  const skipped = turn === "b" ? 1 : 0;
  return Array.from({ length: Math.ceil((san.length + skipped) / 2) }, (_, row) => ({
    number: Number(firstNumber) + row,
    plies: [1, 2].map((half) => 2 * row + half - skipped).filter((ply) => ply <= san.length),
  }));
}

function Steps() {
  const ply = cursorPly.value;
  const last = listedMoves.value.length;
  const latest = ply >= last;
  return (
    <div class="steps" data-scan-group>
      <IconButton icon="flip" label="Flip board" onClick={flip} />
      <IconButton icon="first" label="First position" spent={!ply} onClick={() => goToPly(0)} />
      <IconButton
        icon="previous"
        label="Step back"
        stepper
        spent={!ply}
        onClick={() => goToPly(ply - 1)}
      />
      <IconButton
        icon="next"
        label="Step forward"
        stepper
        spent={latest}
        onClick={() => goToPly(ply + 1)}
      />
      <IconButton
        icon="last"
        label="Latest position"
        spent={latest}
        onClick={() => goToPly(last)}
      />
    </div>
  );
}

function stepByKey(event: KeyboardEvent) {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (step && keyName(event) && !(event.target as Element).closest("input, dialog, .squares")) {
    goToPly(cursorPly.value + step);
  }
}

/** Only a pointer chooses a move here: a hundred more stops would slow a keyboard or a switch. */
export function MoveList({ game }: { game: Game }) {
  const sheet = useRef<HTMLElement>(null);
  const shown = cursorPly.value;
  const san = listedMoves.value;
  const result = script.value?.result ?? game.result;
  useLayoutEffect(() => {
    // Not scrollIntoView, which would scroll the board off a phone's screen too.
    const move = sheet.current?.querySelector<HTMLElement>("[aria-current]");
    sheet.current?.scrollTo(
      0,
      move ? move.offsetTop + move.offsetHeight - sheet.current.clientHeight : 0,
    );
  }, [shown]);
  useLayoutEffect(() => listen({ keydown: stepByKey }), []);
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it. */}
      <section class="moves" aria-label="Moves" tabIndex={0} ref={sheet} data-stepper>
        {san.length === 0 && <p class="quiet">No moves yet.</p>}
        <ol>
          {scoreSheet(game, san).map(({ number, plies }) => (
            <li key={number}>
              <span class="quiet">{number}.</span>
              {plies.map((ply) =>
                ply === 0 ? (
                  <span key={ply}>…</span>
                ) : (
                  <button
                    key={ply}
                    type="button"
                    class="move"
                    tabIndex={-1}
                    aria-current={ply === shown || undefined}
                    onClick={() => goToPly(ply)}
                  >
                    {san[ply - 1]}
                  </button>
                ),
              )}
            </li>
          ))}
        </ol>
        {result !== "*" && <p class="result">{score(result)}</p>}
      </section>
      <Steps />
    </>
  );
}

import { useEffect, useRef } from "preact/hooks";
import type { Question as Asked } from "../../api/types";
import { announce } from "../../state/announcer";
import { myTurn } from "../../state/game";
import { handToMove } from "../../state/handMoves";
import { describeChoices } from "../../state/wording";
import { Prose } from "../../ui/messages";
import { focusIsFree } from "../inputs/focus";
import { Compass, WAYS } from "./Compass";

interface Props {
  question: Asked;
  /** Absent for someone who may only look on. */
  onAnswer?(questionId: number, choice: number): void;
}

/** What the robot needs from a person. `Glass` and `Board` mark its places. */
export function Question({ question, onAnswer }: Props) {
  const { id, kind, text, choices, codes, squares, slots } = question;
  const box = useRef<HTMLDivElement>(null);
  const asksTheWay = kind === "way";
  const isOnCompass = (at: number) => asksTheWay && WAYS.some(({ code }) => code === codes[at]);
  const others = [...choices.entries()].filter(([at]) => !isOnCompass(at));
  /** The machine's button gives an answer by as many presses as its number. */
  const numbered = choices.length > 1 && !asksTheWay;

  useEffect(() => {
    const names = choices.map((choice, at) => (numbered ? `${at + 1}: ${choice}` : choice));
    announce(onAnswer ? `${text} ${describeChoices(names)}` : text);
    // The board must not scroll away from someone who is choosing a move on it.
    const preventScroll = myTurn.value && !handToMove.value;
    // The button that led here has gone, and the focus with it.
    if (onAnswer && focusIsFree()) box.current?.focus({ preventScroll });
  }, [id]);

  return (
    <div class="question stack" ref={box} tabIndex={-1} data-scan-urgent="The robot’s question">
      <Prose text={text} />
      {squares.length > 0 && <p class="quiet">Marked: {squares.join(", ")}</p>}
      {slots?.length ? (
        <p class="quiet">Marked in storage, in the view through the glass.</p>
      ) : null}
      {onAnswer && asksTheWay && (
        <Compass onChoose={({ code }) => onAnswer(id, codes.indexOf(code))} />
      )}
      {onAnswer && (
        <div class="row" key={id}>
          {others.map(([at, choice]) => (
            <button
              key={at}
              type="button"
              class={choices.length === 1 ? "primary" : undefined}
              data-number={numbered ? at + 1 : undefined}
              data-say={numbered ? at + 1 : undefined}
              onClick={() => onAnswer(id, at)}
            >
              {choice}
            </button>
          ))}
        </div>
      )}
      {onAnswer && numbered && <p class="quiet">Or press the machine’s button that many times.</p>}
      {!onAnswer && <p class="quiet">Someone at the board will answer.</p>}
    </div>
  );
}

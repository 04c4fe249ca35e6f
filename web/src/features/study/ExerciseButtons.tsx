import type { Exercise } from "../../api/types";
import { act, refusal, seatToken } from "../../state/actions";
import { reviewLink } from "../../state/gameReview";
import { playerToken } from "../../state/player";
import { nextPuzzle } from "../../state/puzzles";

export function ExerciseButtons({ exercise }: { exercise: Exercise }) {
  const { state, has_more_to_show, review_of } = exercise;
  const onward = state === "open" ? undefined : "primary";
  return (
    <div class="actions row" data-scan-group>
      {seatToken.value && has_more_to_show && (
        <button type="button" onClick={() => act("solution", seatToken.value)}>
          {state === "open" ? "Show the solution" : "Play the best line"}
        </button>
      )}
      {review_of && (
        <a class={`button ${onward ?? ""}`} href={reviewLink(review_of)}>
          Back to the review
        </a>
      )}
      {!review_of && playerToken.value && (
        <button type="button" class={onward} onClick={() => nextPuzzle().catch(refusal.report)}>
          {state === "open" ? "Skip this puzzle" : "Next puzzle"}
        </button>
      )}
      <a class="button" href="/">
        Home
      </a>
    </div>
  );
}

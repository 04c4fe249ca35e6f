import type { Review } from "../../api/types";
import { SIDE_NAME } from "../../lib/chess";
import { describeEvaluation } from "../../state/evaluationWords";
import { describeMistake, judged, mistakes, retry, review } from "../../state/gameReview";
import { cursorPly } from "../../state/playback";
import { mySides } from "../../state/seats";

/** White's share of the height is White's chances. The words beside it say the same. */
function Graph({ points }: Review) {
  const last = Math.max(1, points.length - 1);
  const known = points.flatMap(({ white_chances }, ply) =>
    white_chances === null ? [] : [[ply, 1 - white_chances] as const],
  );
  const [first] = known[0] ?? [last];
  const area = [[first, 1], ...known, [last, 1]].join(" ");
  return (
    <svg class="evaluation" viewBox={`0 0 ${last} 1`} preserveAspectRatio="none" aria-hidden="true">
      <rect class="black" x={first} width={last - first} height="1" />
      <polygon class="white" points={area} />
      <line class="level" x2={last} y1="0.5" y2="0.5" />
      {mistakes.value.map(({ ply }) => (
        <line key={ply} class="mistake" x1={ply} x2={ply} y2="1" />
      ))}
      <line class="cursor" x1={cursorPly.value} x2={cursorPly.value} y2="1" />
    </svg>
  );
}

export function ReviewPanel() {
  const shown = review.value;
  if (!shown) return null;
  const done = judged(shown) === shown.points.length;
  return (
    <section class="review card stack" aria-labelledby="review" data-scan-group>
      <h2 id="review">Review</h2>
      <Graph {...shown} />
      {done ? (
        <p class="quiet">{describeEvaluation(shown)}</p>
      ) : (
        <progress aria-label="Reviewing" max={shown.points.length} value={judged(shown)} />
      )}
      {done && mistakes.value.length === 0 && <p>The review found no mistake.</p>}
      {mistakes.value.map((mistake) => (
        <div key={mistake.ply} class="mistake">
          <p>{describeMistake(mistake)}</p>
          <button type="button" onClick={() => retry(mistake)}>
            Try {mySides.value.length === 1 ? "" : `${SIDE_NAME[mistake.side]}’s `}move{" "}
            {Number.parseInt(mistake.played, 10)} again
          </button>
        </div>
      ))}
    </section>
  );
}

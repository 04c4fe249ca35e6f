import { type Overview, routes } from "./routes";
import { attempt } from "./state";

/** What `chessbot draw` has sent: how far it has come, or how it ended. */
export function Drawing({ robot: { drawing, errand, verdicts, game_id } }: { robot: Overview }) {
  const last = verdicts.at(-1);
  const ended = errand === null && game_id === null && last?.errand === "draw";
  if (!drawing || !(ended || (errand === "draw" && drawing.begun))) return null;
  return (
    <section class="drawing card stack" aria-labelledby="drawing">
      <h2 id="drawing">Drawing “{drawing.title}”</h2>
      <progress aria-labelledby="drawing" value={drawing.done} max={drawing.strokes} />
      <p class="quiet">
        {drawing.done} of {drawing.strokes} strokes
      </p>
      {ended ? (
        <p role="status">{last.text}</p>
      ) : (
        <button type="button" onClick={() => attempt(routes.command("cancel"))}>
          Cancel the drawing
        </button>
      )}
    </section>
  );
}

import { MachineSketch, SketchKey } from "./MachineSketch";
import { lastSketch, preview, previewFailure } from "./preview";

/** The machine as it is described so far, and all that is wrong with it. */
export function FitPanel() {
  const sketch = lastSketch.value;
  const outdated = previewFailure.value !== "" || !preview.value?.sketch;
  return (
    <section class="card fit" aria-label="Your machine">
      <figure data-outdated={outdated || undefined}>
        {sketch && <MachineSketch sketch={sketch} />}
        {sketch && <SketchKey sketch={sketch} />}
      </figure>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it */}
      <div class="verdict" role="status" tabIndex={0}>
        <Verdict />
      </div>
    </section>
  );
}

function Verdict() {
  if (previewFailure.value) return <p class="note">{previewFailure.value}</p>;
  if (!preview.value) return <p class="quiet">Checking…</p>;
  const { problems, sketch } = preview.value;
  if (problems.length === 0) {
    return (
      <p class="fits">
        <strong>Everything fits.</strong> Slots for captured pieces:{" "}
        {sketch?.slots.length || "none"}.
      </p>
    );
  }
  return (
    <>
      <h2>{problems.length === 1 ? "1 thing" : `${problems.length} things`} to correct</h2>
      <ul>
        {problems.map(({ text }) => (
          <li key={text}>{text}.</li>
        ))}
      </ul>
    </>
  );
}

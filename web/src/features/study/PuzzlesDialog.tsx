import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { explain } from "../../api/client";
import { studyApi } from "../../api/study";
import type { PuzzleProgress, PuzzlesAdded } from "../../api/types";
import { playerToken } from "../../state/player";
import { level, startPuzzles, theme } from "../../state/puzzles";
import { type Closable, Dialog } from "../../ui/Dialog";
import { FileButton } from "../../ui/FileButton";
import { Choice } from "../../ui/fields";
import { Alert } from "../../ui/messages";

const THEMES = [
  ["mix", "Any"],
  ["mateIn1", "Mate in 1"],
  ["mateIn2", "Mate in 2"],
  ["fork", "Forks"],
  ["pin", "Pins"],
  ["endgame", "Endgames"],
] as const;
const LEVELS = [
  ["easiest", "Easiest"],
  ["easier", "Easier"],
  ["normal", "Normal"],
  ["harder", "Harder"],
  ["hardest", "Hardest"],
] as const;

const describeAdded = ({ added, known, passed_over }: PuzzlesAdded) =>
  [`Added: ${added}.`, known > 0 && `You had ${known} already.`, ...passed_over]
    .filter(Boolean)
    .join(" ");

export function PuzzlesDialog({ onClose }: Closable) {
  const progress = useSignal<PuzzleProgress | null>(null);
  const problem = useSignal("");
  const news = useSignal("");

  const load = async () => (progress.value = await studyApi.progress(playerToken.value));
  function attempt(work: () => Promise<unknown>) {
    [problem.value, news.value] = ["", ""];
    work().catch((error) => (problem.value = explain(error)));
  }
  useEffect(() => attempt(load), []);
  const start = (source: Parameters<typeof startPuzzles>[0]) => () =>
    attempt(() => startPuzzles(source));
  const add = (file: File) =>
    attempt(async () => {
      news.value = describeAdded(await studyApi.add(playerToken.value, file));
      await load();
    });

  const { solved = 0, missed = 0, own_waiting = 0, file_waiting = 0 } = progress.value ?? {};
  return (
    <Dialog title="Puzzles" closer="Close" onCancel={onClose}>
      <Alert text={problem.value} />
      <button type="button" class="primary large" onClick={start("own")}>
        From my own mistakes
      </button>
      <div class="row" data-scan-group>
        <button type="button" onClick={start("daily")}>
          Lichess’s daily puzzle
        </button>
        <button type="button" onClick={start("lichess")}>
          More from Lichess
        </button>
      </div>
      <Choice legend="Theme, on Lichess" chosen={theme} options={THEMES} />
      <Choice legend="Level, on Lichess" chosen={level} options={LEVELS} />
      <div class="row" data-scan-group>
        <FileButton label="Add a PGN file" onFile={add} />
        <button type="button" disabled={file_waiting === 0} onClick={start("file")}>
          From my files
        </button>
      </div>
      <p class="quiet" role="status">
        {news.value}{" "}
        {progress.value &&
          `Solved at the first try: ${solved} of ${solved + missed}. Waiting: ${own_waiting} of your own, ${file_waiting} from files.`}
      </p>
    </Dialog>
  );
}

import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Machine } from "../../api/types";
import { SQUARES } from "../../lib/chess";
import { machine } from "../../state/table";
import { Bed } from "../robot/Bed";
import { Palette, useEditing } from "../robot/editing";
import { Pieces } from "../robot/Glass";
import { PlaceGrid } from "../robot/PlaceGrid";
import { longName, type Place, pieceName, pointOf, strips } from "../robot/places";
import { project } from "../robot/projection";
import { Card } from "./Card";
import { type Overview, type Placement, routes } from "./routes";
import { attempt } from "./state";
import "./pieces.css";

interface PreviewProps {
  machine: Machine;
  pieces: Placement[];
  chosen: Place | null;
}

/** Shows where a slot is, which its number cannot. */
function Preview({ machine, pieces, chosen }: PreviewProps) {
  const layer = { machine: { ...machine, rotation_deg: 0 }, view: project(machine, "white") };
  return (
    <div class="glass preview" style={{ aspectRatio: layer.view.size.join(" / ") }}>
      <Bed {...layer} marked={chosen === null ? [] : [chosen]} />
      <Pieces
        {...layer}
        shown={pieces.map(([letter, place], key) => ({ key, letter, at: pointOf(machine, place) }))}
      />
    </div>
  );
}

const sameLayout = (one: Placement[], other: Placement[]) =>
  one.map(String).sort().join() === other.map(String).sort().join();

export function PieceEditor({ robot }: { robot: Overview }) {
  const pieces = useSignal(new Map<Place, string>());
  const { chosen, held, choose, fill } = useEditing(pieces.value, (changed) => {
    edited.value ??= believed.value;
    pieces.value = changed;
  });

  /** What the robot believed when the editing began; null while there are no changes. */
  const edited = useSignal<Placement[] | null>(null);
  const believed = useSignal<Placement[]>([]);

  function show(placements: Placement[]) {
    pieces.value = new Map(placements.map(([letter, place]) => [place, letter]));
    chosen.value = null;
  }
  async function follow() {
    const found = await routes.pieces().catch(() => null);
    if (!found || sameLayout(found.believed, believed.value)) return;
    believed.value = found.believed;
    if (!edited.value) show(found.believed);
  }
  useEffect(() => void follow(), [robot.layout_mark]);

  function undo() {
    edited.value = null;
    show(believed.value);
  }
  async function setUp() {
    const found = await attempt(routes.pieces());
    if (!found) return;
    edited.value = found.believed;
    show(found.for_a_new_game);
  }

  const from = chosen.value;
  if (!machine.value) return null;
  const placements = [...pieces.value].map(([place, letter]): Placement => [letter, place]);
  const grids = [["The board", SQUARES] as [string, Place[]], ...strips(machine.value)];
  const stale = edited.value && !sameLayout(edited.value, believed.value);
  async function save() {
    const saving = routes.setPieces(placements, edited.value ?? believed.value);
    if ((await attempt(saving, "The robot knows where the pieces are.")) === undefined) return;
    [edited.value, believed.value] = [null, placements];
    // A robot that has stopped still waits for Resume, which is far above.
    document.querySelector("[data-scan-urgent]")?.scrollIntoView({ block: "center" });
  }
  return (
    <Card title="Say where the pieces really are">
      <p class="quiet">
        Choose a piece and then its place, or a place and then what stands there. The sensor will
        find the exact centre of each piece that has moved.
      </p>
      <div class="piece-editor">
        <div class="stack">
          {grids.map(([title, places]) => (
            <PlaceGrid
              key={title}
              title={title}
              places={places}
              pieces={pieces.value}
              chosen={from}
              onChoose={choose}
            />
          ))}
        </div>
        <div class="tools stack">
          <div class="choosing stack" data-open={from !== null}>
            <p role="status" class="note">
              {from === null
                ? `${placements.length} pieces. No place is chosen.`
                : `Chosen: ${longName(machine.value, from)} (${pieceName(held)})`}
            </p>
            <Palette off={from === null} onChoose={fill} />
          </div>
          <Preview machine={machine.value} pieces={placements} chosen={from} />
        </div>
      </div>
      {stale && (
        <p class="note">The robot has moved a piece since you began. Choose Undo changes.</p>
      )}
      {robot.game_id && <p class="note">Once you save, the robot moves them to match its game.</p>}
      <div class="row">
        <button type="button" class="primary" onClick={save}>
          Save the places
        </button>
        <button type="button" onClick={setUp}>
          As for a new game
        </button>
        <button type="button" onClick={undo}>
          Undo changes
        </button>
      </div>
    </Card>
  );
}

/** The questions whose answers are drawn. */

import { Card } from "../Card";
import { answer, answers, itemsOf, PIECE_KINDS } from "./answers";
import { Entry, Group, OneOf } from "./controls";

export const KINDS: Record<string, string> = {
  hbot: "H-Bot",
  corexy: "CoreXY",
  cartesian: "Cartesian",
};
const SIDES = { left: "Left", right: "Right", near: "Near", far: "Far" };

export function GantryQuestions() {
  return (
    <Card title="Gantry">
      <OneOf legend="Kind" name="mechanism.kind" options={KINDS} />
      <OneOf
        legend="Home: the corner where the switches close"
        name="mechanism.home"
        options={{ a1: "a1", a8: "a8", h1: "h1", h8: "h8" }}
      />
      <Group
        legend="How far the magnet travels"
        profileKey="mechanism.travel_mm"
        hint="From the switches to the opposite frame, as you sit on White’s side."
      >
        <Entry label="Left to right, mm" name="mechanism.travel_mm.0" />
        <Entry label="Near to far, mm" name="mechanism.travel_mm.1" />
      </Group>
      <Group
        legend="One step"
        profileKey="mechanism.step_mm"
        hint="A GT2 belt on 20 teeth, with a 200-step motor, moves 0.2 mm divided by the microsteps."
      >
        <Entry label="Belt for each pulse, mm" name="mechanism.step_mm" />
      </Group>
    </Card>
  );
}

export function BoardQuestions() {
  return (
    <Card title="Board and pieces">
      <Group legend="Squares" profileKey="board.square_mm">
        <Entry label="Side of a square, mm" name="board.square_mm" />
      </Group>
      <Group
        legend="The centre of a1"
        profileKey="board.a1_mm"
        hint="Measure from the near left corner of the travel, wherever home is."
      >
        <Entry label="From the left, mm" name="board.a1_mm.0" />
        <Entry label="From the near end, mm" name="board.a1_mm.1" />
      </Group>
      <OneOf
        legend="Which bases have you measured?"
        name="widths"
        options={{ widest: "The widest", each: "Each kind" }}
      />
      {answers.value.widths === "each" ? (
        <Group legend="Across each base" profileKey="pieces.bases_mm">
          {PIECE_KINDS.map((kind) => (
            <Entry key={kind} label={`A ${kind}, mm`} name={`pieces.bases_mm.${kind}`} />
          ))}
        </Group>
      ) : (
        <Group legend="Across the base" profileKey="pieces.base_mm">
          <Entry label="Widest base, mm" name="pieces.base_mm" />
        </Group>
      )}
    </Card>
  );
}

export function StorageQuestions() {
  const sides = answer("storage.sides");
  const chosen = itemsOf(sides.value);
  function choose(side: string, wanted: boolean) {
    const kept = Object.keys(SIDES).filter((it) => (it === side ? wanted : chosen.includes(it)));
    sides.value = kept.join(", ");
  }
  return (
    <Card title="Captured pieces">
      <Group legend="Sides where they may stand, if any" profileKey="storage.sides">
        {Object.entries(SIDES).map(([side, label]) => (
          <div key={side} class="option">
            <label>
              <input
                type="checkbox"
                checked={chosen.includes(side)}
                onChange={(event) => choose(side, event.currentTarget.checked)}
              />
              {label}
            </label>
          </div>
        ))}
      </Group>
      <OneOf
        legend="A piece that has no slot"
        name="storage.overflow"
        options={{ hand: "Is taken by hand", bin: "Drops into a bin" }}
      />
      {answers.value["storage.overflow"] === "bin" && (
        <Group legend="Where it falls in" profileKey="storage.bin_mm">
          <Entry label="Bin from the left, mm" name="storage.bin_mm.0" />
          <Entry label="Bin from the near end, mm" name="storage.bin_mm.1" />
        </Group>
      )}
    </Card>
  );
}

import { useSignal } from "@preact/signals";
import { sideOf } from "../../lib/chess";
import { Piece } from "../../ui/Piece";
import { type Place, pieceName, shortName } from "./places";

const COLUMNS = 8;
const ARROWS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: -COLUMNS,
  ArrowDown: COLUMNS,
};

interface Props {
  title: string;
  places: Place[];
  pieces: Map<Place, string>;
  chosen: Place | null;
  onChoose(place: Place): void;
}

/** Rows of eight places. Tab stops at one of them, and the arrow keys reach the others. */
export function PlaceGrid({ title, places, pieces, chosen, onChoose }: Props) {
  const cursor = useSignal(0);
  function onKeyDown(event: KeyboardEvent & { currentTarget: HTMLElement }) {
    const step = ARROWS[event.key];
    if (!step) return;
    event.preventDefault();
    event.currentTarget.querySelectorAll("button")[cursor.value + step]?.focus();
  }

  function button(place: Place, at: number) {
    const letter = pieces.get(place);
    const onBoard = typeof place === "string";
    return (
      <button
        key={place}
        type="button"
        class={onBoard ? ((at + Math.floor(at / COLUMNS)) % 2 ? "dark" : "light") : undefined}
        tabIndex={at === cursor.value ? 0 : -1}
        aria-label={`${shortName(place)}, ${pieceName(letter)}`}
        aria-pressed={place === chosen}
        data-say={shortName(place)}
        onFocus={() => (cursor.value = at)}
        onClick={() => onChoose(place)}
      >
        <small>{onBoard ? place : place + 1}</small>
        {letter && <Piece side={sideOf(letter)} letter={letter} />}
      </button>
    );
  }

  return (
    <fieldset data-scan-group onKeyDown={onKeyDown}>
      <legend>{title}</legend>
      <div class="places">{places.map(button)}</div>
    </fieldset>
  );
}

import { allKeys, key2pos } from "@lichess-org/chessground/util";
import type { Machine } from "../../api/types";
import { FILES } from "../../lib/chess";
import type { Projection } from "./projection";

/** From the middle of an outer square to its label, in squares. */
const EDGE = 0.7;

interface Props {
  machine: Machine;
  view: Projection;
  faultSquare?: string | null;
  /** Squares, and slots by their index, to draw the eye to. */
  marked?: readonly (string | number)[];
}

/** What never moves: the squares, the storage slots and the bin. */
export function Bed({ machine, view, faultSquare, marked = [] }: Props) {
  const side = machine.square_mm;
  const [a1x, a1y] = machine.a1_mm;
  const bin = machine.bin_mm && view.place(machine.bin_mm);
  function label(text: string | number, file: number, rank: number) {
    const [x, y] = view.place([a1x + file * side, a1y + rank * side]);
    return (
      <text x={x} y={y}>
        {text}
      </text>
    );
  }
  return (
    <svg viewBox={`0 0 ${view.size.join(" ")}`} aria-hidden="true">
      {side > 0 && (
        <g transform={`rotate(${-machine.rotation_deg} ${view.place(machine.a1_mm).join(" ")})`}>
          {allKeys.map((square) => {
            const [file, rank] = key2pos(square);
            const [x, y] = view.place([a1x + file * side, a1y + rank * side]);
            const shade = (file + rank) % 2 ? "light" : "dark";
            const look = marked.includes(square) ? "marked" : shade;
            return (
              <rect
                key={square}
                data-place={square}
                class={square === faultSquare ? "at-fault" : look}
                x={x - side / 2}
                y={y - side / 2}
                width={side}
                height={side}
              />
            );
          })}
          {FILES.map((file, line) => (
            <g key={file} class="coordinate">
              {label(file, line, -EDGE)}
              {label(line + 1, -EDGE, line)}
            </g>
          ))}
        </g>
      )}
      {machine.slots.map(view.place).map(([x, y], slot) => (
        <circle
          key={`${x} ${y}`}
          class={marked.includes(slot) ? "marked" : "slot"}
          cx={x}
          cy={y}
          r={machine.base_mm / 2}
        />
      ))}
      {bin && <circle class="bin" cx={bin[0]} cy={bin[1]} r={machine.base_mm / 2} />}
    </svg>
  );
}

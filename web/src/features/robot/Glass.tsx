import { useComputed } from "@preact/signals";
import type { ComponentChildren } from "preact";
import type { Machine, Point, Robot } from "../../api/types";
import { sideOf } from "../../lib/chess";
import { orientation } from "../../state/game";
import { glideMs, heldKey, machine, type TablePiece, table, tablePieces } from "../../state/table";
import { Piece } from "../../ui/Piece";
import { Bed } from "./Bed";
import { baseOf } from "./places";
import { type Projection, project } from "./projection";

/** Pictures are drawn larger than the real bases, to be legible. */
const PICTURE_PER_BASE = 1.45;

interface LayerProps {
  machine: Machine;
  view: Projection;
}

const moveTo = ([x, y]: Point, unit: string) => ({
  transform: `translate(${x}${unit}, ${y}${unit})`,
  transitionDuration: `${glideMs.peek()}ms`,
});

function Gantry({ machine, view }: LayerProps) {
  if (!table.value?.carriage) return null;
  const { carriage, magnet_up, path } = table.value;
  const [x, y] = view.place(carriage);
  const [dx, dy] = machine.sensor_offset_mm;
  const [sensorX, sensorY] = view.place([carriage[0] + dx, carriage[1] + dy]);
  const base = machine.base_mm;
  return (
    <svg class="gantry" viewBox={`0 0 ${view.size.join(" ")}`} aria-hidden="true">
      <line class="rail glides" x2={view.size[0]} style={moveTo([0, y], "px")} />
      <polyline class="path" points={path.map(view.place).join(" ")} />
      <g class="glides" style={moveTo([x, y], "px")}>
        <rect class="carriage" x={-base} y={-base} width={2 * base} height={2 * base} rx="9" />
        <circle class={magnet_up ? "magnet up" : "magnet"} r={base * (magnet_up ? 0.85 : 0.4)} />
        {machine.sensor === "ir" && (
          <circle class="sensor" cx={sensorX - x} cy={sensorY - y} r="5" />
        )}
      </g>
    </svg>
  );
}

function Picture({
  machine,
  view,
  piece: { key, letter, at },
}: LayerProps & { piece: TablePiece }) {
  if (!at) return null;
  // In shares of a picture's own size, or the pieces would glide whenever the window is resized.
  const base = baseOf(machine, letter);
  const percent = (mm: number) => (100 * mm) / (base * PICTURE_PER_BASE);
  const [x, y] = view.place(at);
  const style = {
    ...moveTo([percent(x), percent(y)], "%"),
    fontSize: `${base / machine.base_mm}em`,
  };
  return (
    <span
      class="table-piece glides"
      data-piece={key}
      data-held={key === heldKey.value}
      style={style}
    >
      <Piece side={sideOf(letter)} letter={letter} />
    </span>
  );
}

/** HTML above the drawing, because chessground's piece pictures are CSS backgrounds. */
export function Pieces({ shown, ...layer }: LayerProps & { shown?: TablePiece[] }) {
  const share = (layer.machine.base_mm * PICTURE_PER_BASE) / layer.view.size[0];
  return (
    <div class="table-pieces" style={{ fontSize: `${100 * share}cqw` }}>
      {(shown ?? tablePieces.value).map((piece) => (
        <Picture key={piece.key} {...layer} piece={piece} />
      ))}
    </div>
  );
}

/** The machine as seen from above, through the glass. */
export function Glass({ robot, children }: { robot: Robot; children?: ComponentChildren }) {
  const simulated = useComputed(() => table.value?.simulated).value;
  const view = useComputed(() => machine.value && project(machine.value, orientation.value)).value;
  if (!machine.value || !view || simulated === undefined) return null;
  const layer = { machine: machine.value, view };
  const { question, fault } = robot;
  const marked = [question?.squares ?? [], question?.slots ?? [], fault?.slots ?? []].flat();
  return (
    <figure>
      <div class="glass" style={{ aspectRatio: layer.view.size.join(" / ") }}>
        <Bed {...layer} faultSquare={robot.fault?.square} marked={marked} />
        <Gantry {...layer} />
        <Pieces {...layer} />
      </div>
      <figcaption class="quiet">
        <span>
          Through the glass, {simulated ? <strong>simulated</strong> : "as the robot reports it"}
        </span>
        <ul class="legend">
          <li class="key-up">Magnet up</li>
          <li class="key-down">Down</li>
          {machine.value.sensor === "ir" && <li class="key-sensor">Sensor</li>}
          <li class="key-path">Path</li>
        </ul>
      </figcaption>
      {children}
    </figure>
  );
}

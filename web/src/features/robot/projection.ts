import type { Machine, Point } from "../../api/types";
import type { Side } from "../../lib/chess";

/** Turns board millimetres into the picture's, which start top left, as seen from one side. */
export interface Projection {
  size: Point;
  place(point: Point): Point;
  /** The reverse of `place`. */
  locate(point: Point): Point;
}

export function project(machine: Machine, from: Side): Projection {
  // A piece or the carriage at the end of its travel reaches beyond it.
  const margin = machine.base_mm;
  const [width, height] = machine.travel_mm;
  return {
    size: [width + 2 * margin, height + 2 * margin],
    place: ([x, y]) =>
      from === "white" ? [margin + x, margin + height - y] : [margin + width - x, margin + y],
    locate: ([x, y]) =>
      from === "white" ? [x - margin, margin + height - y] : [margin + width - x, y - margin],
  };
}

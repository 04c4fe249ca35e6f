import type { Sketch } from "../routes";

type Place = Sketch["squares"][number];

/** Of the drawing's longer side, so that marks and words keep their size on any machine. */
const MARK_SHARE = 0.04;
const NAMED_SQUARES = { a1: 0, h8: 63 };

const reach = ({ in_reach }: Place) => (in_reach ? "" : "outside");

function extent(sketch: Sketch, axis: 0 | 1): [least: number, most: number] {
  const places = [...sketch.squares, ...sketch.slots, ...(sketch.bin ? [sketch.bin] : [])];
  const half = sketch.square_mm / 2;
  const ends = places.flatMap(({ at_mm }) => [at_mm[axis] - half, at_mm[axis] + half]);
  return [Math.min(0, ...ends), Math.max(sketch.travel_mm[axis], ...ends)];
}

function inWords({ travel_mm: [width, depth], squares, slots }: Sketch): string {
  const outside = squares.filter((square) => !square.in_reach).length;
  const usable = slots.filter((slot) => slot.in_reach).length;
  return `${width} × ${depth} mm of travel. Slots: ${usable}. Squares out of reach: ${outside}.`;
}

/** From above, with White at the bottom. The picture's y runs down, so it is the machine's -y. */
export function MachineSketch({ sketch }: { sketch: Sketch }) {
  const [[left, right], [near, far]] = [extent(sketch, 0), extent(sketch, 1)];
  const mark = MARK_SHARE * Math.max(right - left, far - near);
  const box = [left - mark, -far - mark, right - left + 2 * mark, far - near + 2 * mark];
  const [width, depth] = sketch.travel_mm;
  const travel = { x: 0, y: -depth, width, height: depth };
  const around = ({ at_mm: [x, y] }: Place, side: number) => ({
    x: x - side / 2,
    y: -y - side / 2,
    width: side,
    height: side,
  });
  return (
    <svg viewBox={box.join(" ")} role="img" aria-label={inWords(sketch)}>
      <rect class="bed" {...travel} />
      {sketch.squares.map((square, at) => (
        <rect
          key={at}
          class={`${(at + Math.floor(at / 8)) % 2 ? "light" : "dark"} ${reach(square)}`}
          {...around(square, sketch.square_mm)}
        />
      ))}
      {sketch.slots.map((slot, at) => (
        <circle
          key={at}
          class={`slot ${reach(slot)}`}
          cx={slot.at_mm[0]}
          cy={-slot.at_mm[1]}
          r={sketch.base_mm / 2}
        />
      ))}
      <rect class="travel" {...travel} />
      {Object.entries(NAMED_SQUARES).map(([name, at]) => {
        const square = sketch.squares[at];
        return (
          square && (
            <text
              key={name}
              class={reach(square)}
              x={square.at_mm[0]}
              y={-square.at_mm[1]}
              font-size={0.42 * sketch.square_mm}
            >
              {name}
            </text>
          )
        );
      })}
      {sketch.bin && <rect class={`bin ${reach(sketch.bin)}`} {...around(sketch.bin, mark)} />}
      <circle class="home-corner" cx={sketch.home_mm[0]} cy={-sketch.home_mm[1]} r={mark / 2} />
    </svg>
  );
}

export function SketchKey({ sketch }: { sketch: Sketch }) {
  const outside = [...sketch.squares, ...sketch.slots, sketch.bin].some((it) => it && !it.in_reach);
  const entries = {
    travel: "Travel",
    "home-corner": "Home",
    slot: sketch.slots.some((slot) => slot.in_reach) && "Slot",
    bin: sketch.bin && "Bin",
    outside: outside && "Out of reach",
  };
  return (
    <ul class="sketch-key quiet" aria-hidden="true">
      {Object.entries(entries).map(
        ([look, label]) =>
          label && (
            <li key={look}>
              <svg viewBox="0 0 16 16" width={16} aria-hidden="true">
                <rect
                  class={look}
                  x={2}
                  y={2}
                  width={12}
                  height={12}
                  rx={["home-corner", "slot"].includes(look) ? 6 : 0}
                />
              </svg>
              {label}
            </li>
          ),
      )}
    </ul>
  );
}

import type { ComponentChildren } from "preact";

/** As seen from White's side, in reading order. The codes are those of the robot's questions. */
export const WAYS = [
  { code: "far_left", name: "Away and left", x: -1, y: 1 },
  { code: "far", name: "Away", x: 0, y: 1 },
  { code: "far_right", name: "Away and right", x: 1, y: 1 },
  { code: "left", name: "Left", x: -1, y: 0 },
  { code: "right", name: "Right", x: 1, y: 0 },
  { code: "near_left", name: "Towards me and left", x: -1, y: -1 },
  { code: "near", name: "Towards me", x: 0, y: -1 },
  { code: "near_right", name: "Towards me and right", x: 1, y: -1 },
];

interface Props {
  onChoose(way: (typeof WAYS)[number]): void;
  /** For the middle. */
  children?: ComponentChildren;
}

export function Compass({ onChoose, children }: Props) {
  const buttons = WAYS.map((way) => (
    <button key={way.code} type="button" onClick={() => onChoose(way)}>
      <svg class="icon" viewBox="-12 -12 24 24" aria-hidden="true">
        <path d="M-8 0H8M2-6l6 6-6 6" style={{ rotate: `${Math.atan2(-way.y, way.x)}rad` }} />
      </svg>
      {way.name}
    </button>
  ));
  return (
    <div class="compass">
      {buttons.slice(0, 4)}
      {children ?? <span />}
      {buttons.slice(4)}
    </div>
  );
}

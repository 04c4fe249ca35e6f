/** A place in the window, in CSS pixels. */
export interface Spot {
  x: number;
  y: number;
}

export const spotOf = ({ clientX, clientY }: { clientX: number; clientY: number }): Spot => ({
  x: clientX,
  y: clientY,
});

export const pxBetween = (one: Spot, other: Spot) => Math.hypot(one.x - other.x, one.y - other.y);

export const overlap = (one: DOMRect, other: DOMRect) =>
  one.left < other.right &&
  other.left < one.right &&
  one.top < other.bottom &&
  other.top < one.bottom;

/** Zero inside the box. */
export const pxFromBox = ({ x, y }: Spot, { left, right, top, bottom }: DOMRect) =>
  Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));

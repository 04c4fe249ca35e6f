import { pxBetween, type Spot } from "../../../lib/spots";

/** A pointer has moved on purpose once it has gone this far. Less is a tracker's jitter. */
const TRAVEL_PX = 30;
/** A longer jump is no jitter, and is followed at once. */
const JUMP_PX = 45;
/** How much of the way to the pointer its steadied place goes in one look. */
const SMOOTHING = 1 / 3;
const AROUND = [-TRAVEL_PX, 0, TRAVEL_PX];

type Finder = (spot: Spot) => HTMLElement | null | undefined;

/**
 * What has come to a resting pointer, as opposed to what the pointer has gone to: by appearing,
 * moving, scrolling or becoming choosable. None of it may be chosen until the pointer has travelled.
 */
export class Intruders {
  /** Set by a change within reach: what was there all along, and where the pointer was. */
  private change: { stayed: HTMLElement[]; at: Spot } | undefined;
  private seen = new Set<HTMLElement>();
  private spent: HTMLElement | undefined;

  constructor(
    private readonly targetAt: Finder,
    /** The pointer's place with the jitter smoothed out. */
    private steady: Spot | undefined,
  ) {}

  has(target: HTMLElement): boolean {
    if (target === this.spent) return true;
    return this.change !== undefined && !this.change.stayed.includes(target);
  }

  /** What has been chosen must also be left before it is chosen again. */
  spend(target: HTMLElement): void {
    this.spent = target;
    this.change = this.steady && { stayed: [], at: this.steady };
  }

  /** To be called many times a second, with null while the pointer is out of the window. */
  follow(pointer: Spot | null): void {
    const reached = this.withinReach();
    const changed =
      reached.size !== this.seen.size || [...reached].some((one) => !this.seen.has(one));
    if (changed && this.steady) {
      const stayed = (this.change?.stayed ?? [...this.seen]).filter((one) => reached.has(one));
      this.change = { stayed, at: this.steady };
    }
    this.seen = reached;
    if (!pointer) return;
    const from = this.steady && pxBetween(this.steady, pointer) < JUMP_PX ? this.steady : pointer;
    const towards = (axis: keyof Spot) => from[axis] + SMOOTHING * (pointer[axis] - from[axis]);
    this.steady = { x: towards("x"), y: towards("y") };
    this.seen = this.withinReach();
    if (this.targetAt(this.steady) !== this.spent) this.spent = undefined;
    if (this.change && pxBetween(this.change.at, this.steady) >= TRAVEL_PX) this.change = undefined;
  }

  private withinReach(): Set<HTMLElement> {
    if (!this.steady) return new Set();
    const { x, y } = this.steady;
    const spots = AROUND.flatMap((right) => AROUND.map((down) => ({ x: x + right, y: y + down })));
    return new Set(spots.flatMap((spot) => this.targetAt(spot) ?? []));
  }
}

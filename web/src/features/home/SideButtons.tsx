import { SIDE_NAME, SIDES, type Side } from "../../lib/chess";
import { Piece } from "../../ui/Piece";
import { describeOptions } from "./GameOptions";

/** The last choice before a game starts, under a reminder of what it will be like. */
export function SideButtons({ onChoose }: { onChoose(side: Side): void }) {
  return (
    <>
      <p class="quiet">{describeOptions()}</p>
      <div class="row" data-scan-group>
        {SIDES.map((side) => (
          <button key={side} type="button" class="primary large" onClick={() => onChoose(side)}>
            <Piece side={side} letter="k" />
            Play as {SIDE_NAME[side]}
          </button>
        ))}
      </div>
    </>
  );
}

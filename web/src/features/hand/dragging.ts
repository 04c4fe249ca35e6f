import type { Point } from "../../api/types";
import { listen } from "../../lib/events";
import { orientation } from "../../state/game";
import { settings } from "../../state/settings";
import { held, machine, showLatest, type TablePiece, tablePieces } from "../../state/table";
import { LEAST_DRAG_PX } from "../inputs/gate/gesture";
import { distance, placeAt, pointOf } from "../robot/places";
import { project } from "../robot/projection";
import { pieceOn, put, steadied } from "./simulatedHand";

/** Drag a simulated piece, or click it and then its new place. Beyond the glass is off the table. */
export function attachDragging(figure: HTMLElement): () => void {
  let pressed: { piece?: TablePiece; start: Point; event: PointerEvent } | null = null;

  function pointUnder({ clientX, clientY }: PointerEvent): Point | null {
    const box = figure.querySelector(".glass")?.getBoundingClientRect();
    if (!box || !machine.value) return null;
    const [across, down] = [(clientX - box.x) / box.width, (clientY - box.y) / box.height];
    if (Math.min(across, down) < 0 || Math.max(across, down) > 1) return null;
    const view = project(machine.value, orientation.value);
    return view.locate([across * view.size[0], down * view.size[1]]);
  }

  /** The piece that was hit, or else the one on the square: a small picture is easy to miss. */
  function pieceUnder(event: PointerEvent): TablePiece | undefined {
    const hit = (event.target as Element).closest<HTMLElement>("[data-piece]")?.dataset.piece;
    if (hit) return tablePieces.value.find(({ key }) => key === Number(hit));
    const [on, point] = [machine.value, pointUnder(event)];
    return on && point ? pieceOn(on, placeAt(on, point)) : undefined;
  }

  function press(event: PointerEvent) {
    showLatest();
    const area = (event.target as Element).closest(".glass, .tray");
    pressed =
      area && figure.contains(area) && event.button === 0
        ? { piece: pieceUnder(event), start: [event.clientX, event.clientY], event }
        : null;
  }

  function drag({ clientX, clientY }: PointerEvent) {
    const { pointer, slipPx } = settings.value;
    if (!pressed?.piece || pointer === "click") return;
    const far = distance(pressed.start, [clientX, clientY]) > Math.max(slipPx, LEAST_DRAG_PX);
    if (far || held.value?.pointer)
      held.value = { piece: pressed.piece, pointer: [clientX, clientY] };
  }

  function release(event: PointerEvent) {
    const [on, began, hand] = [machine.value, pressed, held.value];
    pressed = null;
    if (!on || !began) return;
    if (hand?.pointer) {
      const point = pointUnder(event);
      void put(hand.piece, point && !event.shiftKey ? steadied(on, point, hand.piece) : point);
    } else if (hand && hand.piece.key !== began.piece?.key) {
      const point = pointUnder(began.event);
      void put(hand.piece, point && pointOf(on, placeAt(on, point)));
    } else {
      held.value =
        began.piece && !hand && settings.value.pointer !== "drag" ? { piece: began.piece } : null;
    }
  }

  function letGo() {
    pressed = held.value = null;
  }

  return listen({
    pointerdown: press,
    pointermove: drag,
    pointerup: release,
    pointercancel: letGo,
    keydown: ({ key }) => key === "Escape" && letGo(),
  });
}

import type { Point } from "../../api/types";
import { listen } from "../../lib/events";
import { orientation } from "../../state/game";
import { settings } from "../../state/settings";
import { held, type Man, machine, men, showLatest } from "../../state/table";
import { LEAST_DRAG_PX } from "../inputs/pointer";
import { distance, placeAt, pointOf } from "../robot/places";
import { project } from "../robot/projection";
import { manOn, put, steadied } from "./simulated";

/** Drag a simulated piece, or click it and then its new place. Beyond the glass is off the table. */
export function attachDragging(figure: HTMLElement): () => void {
  let pressed: { man?: Man; start: Point; event: PointerEvent } | null = null;

  function pointUnder({ clientX, clientY }: PointerEvent): Point | null {
    const box = figure.querySelector(".glass")?.getBoundingClientRect();
    if (!box || !machine.value) return null;
    const [across, down] = [(clientX - box.x) / box.width, (clientY - box.y) / box.height];
    if (Math.min(across, down) < 0 || Math.max(across, down) > 1) return null;
    const view = project(machine.value, orientation.value);
    return view.locate([across * view.size[0], down * view.size[1]]);
  }

  /** The piece that was hit, or else the one on the square: a small picture is easy to miss. */
  function manUnder(event: PointerEvent): Man | undefined {
    const hit = (event.target as Element).closest<HTMLElement>("[data-man]")?.dataset.man;
    if (hit) return men.value.find(({ key }) => key === Number(hit));
    const [on, point] = [machine.value, pointUnder(event)];
    return on && point ? manOn(on, placeAt(on, point)) : undefined;
  }

  function press(event: PointerEvent) {
    showLatest();
    const area = (event.target as Element).closest(".glass, .tray");
    pressed =
      area && figure.contains(area) && event.button === 0
        ? { man: manUnder(event), start: [event.clientX, event.clientY], event }
        : null;
  }

  function drag({ clientX, clientY }: PointerEvent) {
    const { pointer, slipPx } = settings.value;
    if (!pressed?.man || pointer === "click") return;
    const far = distance(pressed.start, [clientX, clientY]) > Math.max(slipPx, LEAST_DRAG_PX);
    if (far || held.value?.pointer) held.value = { man: pressed.man, pointer: [clientX, clientY] };
  }

  function release(event: PointerEvent) {
    const [on, began, hand] = [machine.value, pressed, held.value];
    pressed = null;
    if (!on || !began) return;
    if (hand?.pointer) {
      const point = pointUnder(event);
      void put(hand.man, point && !event.shiftKey ? steadied(on, point, hand.man) : point);
    } else if (hand && hand.man.key !== began.man?.key) {
      const point = pointUnder(began.event);
      void put(hand.man, point && pointOf(on, placeAt(on, point)));
    } else {
      held.value =
        began.man && !hand && settings.value.pointer !== "drag" ? { man: began.man } : null;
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

import { useSignal } from "@preact/signals";
import { machine } from "../../state/table";
import { Choice } from "../../ui/fields";
import { Compass } from "../robot/Compass";
import { Card } from "./Card";
import { type Overview, routes } from "./routes";
import { attempt, hasBoard } from "./state";

export function Jog({ robot }: { robot: Overview }) {
  const stepMm = useSignal(10);
  const steps = [
    [1, "1 mm"],
    [10, "10 mm"],
    [machine.value?.square_mm ?? 0, "A square"],
  ] as const;
  const at = robot.readings?.carriage?.map((mm) => mm.toFixed(1));
  return (
    <Card title="Jog the carriage">
      <p class="quiet">
        {hasBoard.value
          ? "As seen from White’s side. It moves no piece: close to one, it stops right under it."
          : "As seen from the front, where x runs to the right and y away."}
      </p>
      <Choice legend="Step" chosen={stepMm} options={steps.filter(([mm]) => mm > 0)} />
      <div data-stepper>
        <Compass onChoose={({ x, y }) => attempt(routes.jog(x * stepMm.value, y * stepMm.value))}>
          <button type="button" onClick={() => attempt(routes.errand("home"))}>
            Find home
          </button>
        </Compass>
      </div>
      <p class="position">
        {at ? `x ${at[0]} mm, y ${at[1]} mm` : "It will home before it moves."}
      </p>
    </Card>
  );
}

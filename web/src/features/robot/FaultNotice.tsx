import type { Fault } from "../../api/types";
import { robotControl } from "../../state/robot";
import { Prose } from "../../ui/messages";

function faultTitle({ code, square }: Fault): string {
  if (code === "stop_pressed") return "The robot was stopped";
  return square ? `Look at ${square}` : "The robot needs help";
}

export function FaultNotice({ fault }: { fault: Fault }) {
  return (
    <div class="alert stack" data-scan-urgent="Robot trouble">
      <strong>{faultTitle(fault)}</strong>
      <Prose text={`${fault.cause} ${fault.remedy}`} />
      {robotControl.value && (
        <button type="button" class="primary" onClick={robotControl.value.resume}>
          Resume
        </button>
      )}
    </div>
  );
}

import { RobotList } from "../../features/operator/RobotList";
import { operatorRefusal } from "../../features/operator/state";
import { robotName } from "../../state/address";
import { operatorKey } from "../../state/hosting";
import { Alert } from "../../ui/messages";
import { RobotScreen } from "./RobotScreen";
import "../../features/operator/operator.css";

export function OperatorScreen() {
  document.title = `${robotName() || "Robots"} · ChessBot`;
  if (!operatorKey.value) {
    return (
      <main class="message card">
        <h1>This page is for the operator</h1>
        <p>Open the operator’s link, which the server prints when it starts, and come back.</p>
      </main>
    );
  }
  return (
    <main class="operator stack">
      <Alert text={operatorRefusal.value} />
      {robotName() ? <RobotScreen /> : <RobotList />}
    </main>
  );
}

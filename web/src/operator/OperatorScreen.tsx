import { operatorKey } from "../state/operator";
import { Alert } from "../ui/Alert";
import { RobotList } from "./RobotList";
import { RobotScreen } from "./RobotScreen";
import { robotName } from "./routes";
import { refusal } from "./state";
import "./operator.css";

export function OperatorScreen() {
  document.title = `${robotName || "Robots"} · ChessBot`;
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
      <Alert text={refusal.value} />
      {robotName ? <RobotScreen /> : <RobotList />}
    </main>
  );
}

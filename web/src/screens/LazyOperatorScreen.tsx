import { signal } from "@preact/signals";
import type { ComponentChild } from "preact";
import { useEffect } from "preact/hooks";

const message = (text: string) => <main class="message quiet">{text}</main>;

const screen = signal<ComponentChild>(message("Opening the operator’s page…"));

/** Players never fetch the operator's screens. */
export function LazyOperatorScreen() {
  useEffect(() => {
    import("./operator/OperatorScreen").then(
      ({ OperatorScreen }) => (screen.value = <OperatorScreen />),
      () => (screen.value = message("The page did not load. Check the connection and reload it.")),
    );
  }, []);
  return <>{screen.value}</>;
}

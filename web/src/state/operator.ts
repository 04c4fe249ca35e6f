import { fragment } from "./address";
import { storedSignal } from "./stored";

export const operatorKey = storedSignal("operator", "");

/** Keep the key from the operator's link, and take it out of sight. */
export function adoptOperatorKey(): void {
  const key = fragment.get("operator");
  if (!key) return;
  operatorKey.value = key;
  fragment.delete("operator");
  const address = new URL(location.href);
  address.hash = fragment.toString();
  history.replaceState(null, "", address);
}

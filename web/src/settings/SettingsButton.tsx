import { useSignal } from "@preact/signals";
import { SettingsDialog } from "./SettingsDialog";

export function SettingsButton() {
  const open = useSignal(false);
  return (
    <>
      <button type="button" aria-haspopup="dialog" onClick={() => (open.value = true)}>
        Settings
      </button>
      {open.value && <SettingsDialog onClose={() => (open.value = false)} />}
    </>
  );
}

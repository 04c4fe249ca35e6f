import { useSignal } from "@preact/signals";
import { useId, useRef } from "preact/hooks";

async function copy(field: HTMLInputElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(field.value);
    return true;
  } catch {
    // Browsers have no clipboard API on plain http, which is how a home network is reached.
    field.select();
    return document.execCommand("copy");
  }
}

interface Props {
  label: string;
  value: string;
  what?: string;
}

export function CopyField({ label, value, what = "link" }: Props) {
  const id = useId();
  const field = useRef<HTMLInputElement>(null);
  const outcome = useSignal("");
  async function onCopy() {
    if (!field.current) return;
    outcome.value = (await copy(field.current)) ? "Copied" : "Copy by hand";
  }
  return (
    <div class="copy-field">
      <label for={id}>{label}</label>
      <span role="status">{outcome.value}</span>
      <input id={id} ref={field} value={value} readOnly onFocus={() => field.current?.select()} />
      <button type="button" onClick={onCopy} onBlur={() => (outcome.value = "")}>
        Copy {what}
      </button>
    </div>
  );
}

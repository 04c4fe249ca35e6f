import { useRef } from "preact/hooks";

/** The browser's own control is out of reach of a switch, a dwell and a voice. */
export function FileButton({ label, onFile }: { label: string; onFile(file: File): void }) {
  const chooser = useRef<HTMLInputElement>(null);
  function take({ currentTarget: input }: { currentTarget: HTMLInputElement }) {
    const file = input.files?.[0];
    if (file) onFile(file);
    // So that the same file, once corrected, can be chosen again.
    input.value = "";
  }
  return (
    <>
      <input type="file" hidden ref={chooser} onChange={take} />
      <button type="button" onClick={() => chooser.current?.click()}>
        {label}
      </button>
    </>
  );
}

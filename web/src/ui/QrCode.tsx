import { encode } from "uqr";

/** The margin that the standard asks for, in modules. */
const QUIET_ZONE = 4;

/** Drawn here because a seat's link is a secret. Black on white in every theme, for cameras. */
export function QrCode({ label, text }: { label: string; text: string }) {
  const { size, data } = encode(text, { border: QUIET_ZONE });
  const modules = data.flatMap((row, y) =>
    row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : "")),
  );
  return (
    <svg class="qr-code" viewBox={`0 0 ${size} ${size}`} role="img" aria-label={label}>
      <rect width={size} height={size} fill="#fff" />
      <path d={modules.join("")} fill="#000" shape-rendering="crispEdges" />
    </svg>
  );
}

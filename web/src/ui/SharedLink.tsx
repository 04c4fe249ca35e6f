import { onLoopback } from "../state/address";
import { CopyField } from "./CopyField";
import { QrCode } from "./QrCode";

/** A link for another device, to scan or to copy. */
export function SharedLink({ label, link }: { label: string; link: string }) {
  return (
    <div class="link">
      <QrCode label={`QR code: ${label}`} text={link} />
      <div class="stack">
        <CopyField label={label} value={link} />
        {onLoopback() && (
          <p class="quiet">Links to {location.hostname} open only on this computer.</p>
        )}
      </div>
    </div>
  );
}

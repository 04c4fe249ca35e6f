import type { Side } from "../../lib/chess";
import { startGame } from "../../state/lobby";
import { type Closable, Dialog } from "../../ui/Dialog";
import { SideButtons } from "./SideButtons";

export function FriendDialog({ onClose }: Closable) {
  function start(side: Side) {
    onClose();
    void startGame({ sides: [side] });
  }
  return (
    <Dialog title="Play a friend" closer="Close" onCancel={onClose}>
      <p>You get a link and a QR code for your friend, who needs nothing else.</p>
      <SideButtons onChoose={start} />
    </Dialog>
  );
}

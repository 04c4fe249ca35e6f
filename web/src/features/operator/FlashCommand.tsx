import { onLoopback } from "../../state/address";
import { CopyField } from "../../ui/CopyField";

export function FlashCommand({ token }: { token: string }) {
  // Quoted if it is IPv6, whose brackets a shell would expand.
  const address = location.origin.includes("[") ? `"${location.origin}"` : location.origin;
  const command = `chessbot flash${onLoopback() ? "" : ` --server ${address}`} --token ${token}`;
  return (
    <>
      <p>
        Plug the ESP32 into a computer that has ChessBot, and run this command. It asks for your
        Wi-Fi{onLoopback() && ", and for this server’s address on your network"}.
      </p>
      <CopyField label="Flash command" what="command" value={command} />
      <CopyField label="The robot’s token" what="token" value={token} />
    </>
  );
}

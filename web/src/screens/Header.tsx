import { SettingsDialog } from "../features/settings/SettingsDialog";
import { DialogButton } from "../ui/Dialog";
import logo from "../ui/logo.svg";
import { StopButton } from "../ui/StopButton";

export function Header() {
  return (
    <header class="header" data-scan-group>
      <a class="brand" href="/" aria-label="ChessBot home" data-say="home">
        <img src={logo} alt="" width="28" height="28" />
        <span>ChessBot</span>
      </a>
      <DialogButton label="Settings" opens={SettingsDialog} />
      <StopButton />
    </header>
  );
}

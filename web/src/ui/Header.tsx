import { StopButton } from "../robot/StopButton";
import { SettingsButton } from "../settings/SettingsButton";
import logo from "./logo.svg";

export function Header() {
  return (
    <header class="header" data-scan-group>
      <a class="brand" href="/" aria-label="ChessBot home" data-say="home">
        <img src={logo} alt="" width="28" height="28" />
        <span>ChessBot</span>
      </a>
      <SettingsButton />
      <StopButton />
    </header>
  );
}

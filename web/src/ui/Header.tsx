import { gameId } from "../state/address";
import { connection } from "../state/game";
import logo from "./logo.svg";

export function Header() {
  return (
    <header class="header">
      <a class="brand" href="/">
        <img src={logo} alt="" width="28" height="28" />
        ChessBot
      </a>
      <p class="offline" role="status">
        {connection.value === "offline" && "Offline. Reconnecting…"}
      </p>
      {gameId && (
        <a class="button" href="/">
          New game
        </a>
      )}
    </header>
  );
}

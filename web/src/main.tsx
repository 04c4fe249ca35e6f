import { render } from "preact";
import { GameScreen } from "./game/GameScreen";
import { HomeScreen } from "./home/HomeScreen";
import { gameId } from "./state/address";
import { followGame } from "./state/game";
import { loadRobots } from "./state/lobby";
import { adoptOperatorKey } from "./state/operator";
import { rememberSeats } from "./state/seats";
import { Header } from "./ui/Header";
import "./styles/index.css";

// A link that differs only in its secret does not load the page again by itself.
addEventListener("hashchange", () => location.reload());

adoptOperatorKey();
if (gameId) {
  rememberSeats();
  followGame();
} else {
  loadRobots();
}

render(
  <>
    <Header />
    {gameId ? <GameScreen /> : <HomeScreen />}
  </>,
  document.getElementById("app") as HTMLElement,
);

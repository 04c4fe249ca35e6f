import { render } from "preact";
import { GameScreen } from "./game/GameScreen";
import { playSounds } from "./game/sounds";
import { HomeScreen } from "./home/HomeScreen";
import { AccessLayer } from "./inputs/AccessLayer";
import { gameId } from "./state/address";
import { askForEngine } from "./state/computer";
import { followGame } from "./state/game";
import { loadRobots } from "./state/lobby";
import { introduceMyself } from "./state/name";
import { followRematch } from "./state/offers";
import { adoptOperatorKey } from "./state/operator";
import { rememberGame } from "./state/recent";
import { rememberSeats } from "./state/seats";
import { applyAppearance } from "./ui/appearance";
import { Header } from "./ui/Header";
import "./styles/index.css";

// A link that differs only in its secret does not load the page again by itself.
addEventListener("hashchange", () => location.reload());

adoptOperatorKey();
applyAppearance();
askForEngine();
if (gameId) {
  rememberSeats();
  rememberGame();
  introduceMyself();
  followRematch();
  playSounds();
  followGame();
} else {
  loadRobots();
}

render(
  <>
    <Header />
    {gameId ? <GameScreen /> : <HomeScreen />}
    <AccessLayer />
  </>,
  document.getElementById("app") as HTMLElement,
);

import { type ComponentType, render } from "preact";
import { AccessLayer } from "./features/inputs/AccessLayer";
import { playSounds } from "./features/news/sounds";
import { GameScreen } from "./screens/GameScreen";
import { Header } from "./screens/Header";
import { HomeScreen } from "./screens/HomeScreen";
import { LazyOperatorScreen } from "./screens/LazyOperatorScreen";
import { gameId } from "./state/address";
import { applyAppearance } from "./state/appearance";
import { askForEngine } from "./state/computer";
import { followGame } from "./state/game";
import { loadRobots } from "./state/lobby";
import { introduceMyself } from "./state/name";
import { followRematch } from "./state/offers";
import { adoptKeys } from "./state/operator";
import { rememberGame } from "./state/recent";
import { rememberSeats } from "./state/seats";
import "./styles/index.css";

// A link that differs only in its secret does not load the page again by itself.
addEventListener("hashchange", () => location.reload());

adoptKeys();
applyAppearance();
askForEngine();
let Screen: ComponentType = HomeScreen;
if (location.pathname.startsWith("/operator")) {
  Screen = LazyOperatorScreen;
} else if (gameId) {
  Screen = GameScreen;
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
    <Screen />
    <AccessLayer />
  </>,
  document.getElementById("app") as HTMLElement,
);

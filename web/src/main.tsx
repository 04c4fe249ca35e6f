import { type ComponentType, render } from "preact";
import { AccessLayer } from "./features/inputs/AccessLayer";
import { TrialDialog } from "./features/inputs/TrialDialog";
import { TakeoverDialog } from "./features/robot/TakeoverDialog";
import { GameScreen, openGame } from "./screens/GameScreen";
import { GamesScreen } from "./screens/GamesScreen";
import { Header } from "./screens/Header";
import { HomeScreen } from "./screens/HomeScreen";
import { LazyOperatorScreen } from "./screens/LazyOperatorScreen";
import { gameId, onGamesPage, onOperatorPage } from "./state/address";
import { applyAppearance } from "./state/appearance";
import { askForEngine } from "./state/computer";
import { adoptOperatorKey } from "./state/hosting";
import { followLichess } from "./state/lichess";
import { openLobby } from "./state/lobby";
import { followPlayer } from "./state/player";
import { followOtherTabs, keepSettingsOnDevice, meetPlayer } from "./state/settings";
import "./styles/index.css";

/** A page load shows one screen. This starts what that screen needs. */
function openScreen(): ComponentType {
  if (onOperatorPage()) return LazyOperatorScreen;
  if (onGamesPage()) return GamesScreen;
  if (gameId()) {
    openGame();
    return GameScreen;
  }
  openLobby();
  void followLichess();
  return HomeScreen;
}

// A link that differs only in its secret does not load the page again by itself.
addEventListener("hashchange", () => location.reload());

adoptOperatorKey();
followPlayer({ arrived: meetPlayer, leaving: keepSettingsOnDevice });
followOtherTabs();
applyAppearance();
askForEngine();
const Screen = openScreen();

render(
  <>
    <Header />
    <Screen />
    <TakeoverDialog />
    <TrialDialog />
    <AccessLayer />
  </>,
  document.getElementById("app") as HTMLElement,
);

import { useSignal } from "@preact/signals";
import { api, explain } from "../api/client";
import { GameList } from "../features/lists/GameList";
import { download } from "../lib/download";
import { deviceGames } from "../state/deviceGames";
import { deleteMyGame, type Entry, loadMyGames } from "../state/myGames";
import { linkRefusal, playerSettled, playerToken } from "../state/player";
import { Alert } from "../ui/messages";

function consequence({ id, result, termination }: Entry): string {
  if (deviceGames().some((game) => game.id === id)) {
    return "This device forgets it. Whoever has its link can still open it.";
  }
  const unfinished = result === "*" && !termination ? " Deleting does not resign it." : "";
  return `It leaves your list for good. If a friend played in it, they keep it.${unfinished}`;
}

function Export() {
  const [busy, problem] = [useSignal(false), useSignal("")];
  async function exportGames() {
    if (busy.value) return;
    [busy.value, problem.value] = [true, ""];
    await api.myPgn(playerToken.value).then(
      (file) => download(file, "chessbot-games.pgn"),
      (error) => (problem.value = explain(error)),
    );
    busy.value = false;
  }
  return (
    <>
      <button type="button" onClick={exportGames}>
        {busy.value ? "Gathering them…" : "Download all as PGN"}
      </button>
      <Alert text={problem.value} />
    </>
  );
}

const load = (before?: string) => playerSettled().then(() => loadMyGames(before));

export function GamesScreen() {
  document.title = "Your games · ChessBot";
  return (
    <main class="all-games stack">
      <h1>Your games</h1>
      <Alert text={linkRefusal.value} />
      {playerToken.value ? (
        <Export />
      ) : (
        <p class="quiet">
          Only this device knows these. With a player’s link from the operator, they follow you.
        </p>
      )}
      <GameList load={load} remove={deleteMyGame} consequence={consequence} />
    </main>
  );
}

import { request } from "./client";
import type {
  ExerciseSeat,
  PuzzleProgress,
  PuzzlesAdded,
  PuzzleWanted,
  ReadMove,
  Review,
} from "./types";

/** The server may have to wait for the engine, or for Lichess. */
const patiently = () => AbortSignal.timeout(60_000);

export const studyApi = {
  review: (id: string, token: string) => request<Review>("POST", `/api/games/${id}/review`, token),
  retry: (id: string, token: string, body: { ply: number; robot?: string | null }) =>
    request<ExerciseSeat>("POST", `/api/games/${id}/retry`, token, body, patiently()),
  hint: (id: string, token: string) =>
    request<ReadMove>("POST", `/api/games/${id}/hint`, token, undefined, patiently()),
  progress: (token: string) => request<PuzzleProgress>("GET", "/api/me/puzzles", token),
  next: (token: string, wanted: PuzzleWanted) =>
    request<ExerciseSeat>("POST", "/api/me/puzzles", token, wanted, patiently()),
  add: (token: string, pgn: Blob) =>
    request<PuzzlesAdded>("POST", "/api/pgn/puzzles", token, pgn, patiently()),
};

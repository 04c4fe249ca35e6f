import { parseFen } from "chessops/fen";
import { makeSquare } from "chessops/util";

export type Side = "white" | "black";

export const SIDES = ["white", "black"] as const;
export const SIDE_NAME = { white: "White", black: "Black" };

export const FILES = [..."abcdefgh"];

/** In reading order, from White's side. */
export const SQUARES = [..."87654321"].flatMap((rank) => FILES.map((file) => file + rank));

const ROLES: Record<string, string> = {
  k: "king",
  q: "queen",
  r: "rook",
  b: "bishop",
  n: "knight",
  p: "pawn",
};

export const opponentOf = (side: Side): Side => (side === "white" ? "black" : "white");

export const roleOf = (letter: string) => ROLES[letter.toLowerCase()] ?? "piece";

export const sideOf = (letter: string): Side =>
  letter === letter.toUpperCase() ? "white" : "black";

/** Without the counters, which the page never needs, and which chessops refuses from 10,000 on. */
export const parsePosition = (fen: string) => parseFen(fen.split(" ", 4).join(" ")).unwrap();

export function piecesIn(fen: string) {
  const { board } = parsePosition(fen);
  return new Map([...board].map(([square, piece]) => [makeSquare(square) as string, piece]));
}

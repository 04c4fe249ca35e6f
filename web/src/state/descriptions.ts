/** The game in words that sound right when they are read aloud. */

import { opponentOf, piecesIn, roleOf, SIDE_NAME, SIDES } from "../lib/chess";
import { game, remainingMs } from "./game";
import { shownPieces } from "./review";

const SAN = /^([NBRQK])?([a-h]?[1-8]?)(x)?([a-h][1-8])(?:=(\w))?/;

function sanInWords(san: string): string {
  const ending = san.endsWith("#") ? ", checkmate" : san.endsWith("+") ? ", check" : "";
  const [, letter = "p", from, takes, to, promotion] = SAN.exec(san) ?? [];
  if (!to) return `castles ${san.startsWith("O-O-O") ? "queenside" : "kingside"}${ending}`;
  const words = [roleOf(letter), from, takes ? "takes" : "to", to].filter(Boolean).join(" ");
  return words + (promotion ? `, promotes to ${roleOf(promotion)}` : "") + ending;
}

/** A move that is yet to be played, with both squares, so that a wrong one is noticed. */
export function describeMove(fen: string, uci: string): string {
  const [pieces, from, to] = [piecesIn(fen), uci.slice(0, 2), uci.slice(2, 4)];
  const role = pieces.get(from)?.role;
  const takes = pieces.has(to) || (role === "pawn" && from[0] !== to[0]);
  const promotion = uci[4] ? `, promoting to ${roleOf(uci[4])}` : "";
  return `${role} ${from} ${takes ? "takes" : "to"} ${to}${promotion}`;
}

/** The half-move that has this number, counted from 1. */
export function describePly(ply: number): string {
  const { san = [], turn } = game.value ?? {};
  const played = san[ply - 1];
  if (!played || !turn) return "No move has been played.";
  const side = (san.length - ply) % 2 ? turn : opponentOf(turn);
  return `${SIDE_NAME[side]}: ${sanInWords(played)}.`;
}

export const describeLastMove = () => describePly(game.value?.san.length ?? 0);

export function describeSquare(square: string): string {
  const piece = shownPieces.value.get(square);
  return `${square}, ${piece ? `${piece.color} ${piece.role}` : "empty"}`;
}

/** A rank by its digit, or a file by its letter. */
export function describeLine(line: string): string {
  const squares = [...shownPieces.value.keys()].filter((square) => square.includes(line));
  const title = `${/\d/.test(line) ? "Rank" : "File"} ${line}`;
  return `${title}: ${squares.map(describeSquare).join("; ") || "empty"}.`;
}

export function describePieces(role: string, side?: string): string {
  const sentences = SIDES.filter((color) => !side || color === side).map((color) => {
    const found = [...shownPieces.value].filter(([, on]) => on.color === color && on.role === role);
    const squares = found.map(([square]) => square).join(", ") || "none";
    return `${SIDE_NAME[color]} ${role}${found.length === 1 ? "" : "s"}: ${squares}.`;
  });
  return sentences.join(" ");
}

const counted = (count: number, unit: string) => `${count} ${unit}${count === 1 ? "" : "s"}`;

export function describeClocks(): string {
  if (!game.value?.clock) return "This game has no clocks.";
  const sentences = SIDES.map((side) => {
    const seconds = Math.floor((remainingMs(side) ?? 0) / 1000);
    const minutes = counted(Math.floor(seconds / 60), "minute");
    return `${SIDE_NAME[side]}: ${minutes} ${counted(seconds % 60, "second")}.`;
  });
  return sentences.join(" ");
}

/** The game in words that sound right when they are read aloud. */

import { opponentOf, piecesIn, roleOf, SIDE_NAME, SIDES, type Side } from "../lib/chess";
import { clocksPaused, game, remainingMs } from "./game";
import { reviewing, shownPieces, shownPly } from "./review";
import { mySides } from "./seats";
import { headline } from "./wording";

const ROLES = [..."kqrbnp"].map(roleOf);
const SAN = /^([NBRQK])?([a-h]?[1-8]?)(x)?([a-h][1-8])(?:=(\w))?/;

const plural = (noun: string, count: number) => (count === 1 ? noun : `${noun}s`);
const counted = (count: number, unit: string) => `${count} ${plural(unit, count)}`;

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

/** Whatever is said of an earlier position begins by saying so. */
function ofShownPosition(words: string): string {
  if (!reviewing.value) return words;
  const behind = (game.value?.moves.length ?? 0) - shownPly.value;
  return `Looking back ${counted(behind, "half-move")}. ${words}`;
}

/** Always of the game as it stands. */
export function describeTurn(): string {
  if (!game.value) return "";
  const turn = `${headline(game.value, mySides.value)}.`;
  return reviewing.value ? `${turn} The board shows an earlier position.` : turn;
}

export function describeCheck(): string {
  return game.value?.check ? `${SIDE_NAME[game.value.turn]} is in check.` : "Nobody is in check.";
}

/** Where a step through the moves has led. */
export function describeShownPly(): string {
  const move = shownPly.value > 0 ? describePly(shownPly.value) : "The first position.";
  return reviewing.value ? ofShownPosition(move) : `Latest position. ${move} ${describeTurn()}`;
}

export function describeSquare(square: string): string {
  const piece = shownPieces.value.get(square);
  return `${square}, ${piece ? `${piece.color} ${piece.role}` : "empty"}`;
}

export const describeOccupant = (square: string) => ofShownPosition(`${describeSquare(square)}.`);

/** A rank by its digit, or a file by its letter. */
export function describeLine(line: string): string {
  const squares = [...shownPieces.value.keys()].filter((square) => square.includes(line));
  const title = `${/\d/.test(line) ? "Rank" : "File"} ${line}`;
  return ofShownPosition(`${title}: ${squares.map(describeSquare).join("; ") || "empty"}.`);
}

const squaresOf = (side: Side, role: string) =>
  [...shownPieces.value]
    .filter(([, piece]) => piece.color === side && piece.role === role)
    .map(([square]) => square);

export function describePieces(role: string, only?: Side): string {
  const sentences = (only ? [only] : SIDES).map((side) => {
    const squares = squaresOf(side, role);
    return `${SIDE_NAME[side]} ${plural(role, squares.length)}: ${squares.join(", ") || "none"}.`;
  });
  return ofShownPosition(sentences.join(" "));
}

export function describePosition(only?: Side): string {
  const sentences = (only ? [only] : SIDES).map((side) => {
    const kinds = ROLES.flatMap((role) => {
      const squares = squaresOf(side, role);
      return squares.length > 0 ? `${plural(role, squares.length)} ${squares.join(", ")}` : [];
    });
    return `${SIDE_NAME[side]}: ${kinds.join("; ")}.`;
  });
  return ofShownPosition(sentences.join(" "));
}

export function describeClocks(): string {
  if (!game.value?.clock) return "This game has no clocks.";
  const sentences = SIDES.map((side) => {
    const seconds = Math.floor((remainingMs(side) ?? 0) / 1000);
    const hours = Math.floor(seconds / 3600);
    if (hours >= 24) {
      return `${SIDE_NAME[side]}: ${counted(Math.floor(hours / 24), "day")} ${counted(hours % 24, "hour")}.`;
    }
    const minutes = counted(Math.floor(seconds / 60), "minute");
    return `${SIDE_NAME[side]}: ${minutes} ${counted(seconds % 60, "second")}.`;
  });
  return [...sentences, ...(clocksPaused.value ? ["They are paused."] : [])].join(" ");
}

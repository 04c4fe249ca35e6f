import { parseFen } from "chessops/fen";

/** Without the counters, which the page never needs, and which chessops refuses from 10,000 on. */
export const setupOf = (fen: string) => parseFen(fen.split(" ", 4).join(" ")).unwrap();

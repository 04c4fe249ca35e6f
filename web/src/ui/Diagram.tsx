import { parseBoardFen } from "chessops/fen";
import { roleToChar } from "chessops/util";
import type { Side } from "../lib/chess";
import { Piece } from "./Piece";

interface Props {
  fen: string;
  bottom?: Side;
  /** Without one it is a decoration. */
  label?: string;
}

/** A small picture of a position. */
export function Diagram({ fen, bottom = "white", label }: Props) {
  const pieces = [...parseBoardFen(fen.split(" ")[0] ?? "").unwrap()];
  return (
    <span class="diagram" role="img" aria-label={label} aria-hidden={!label}>
      {pieces.map(([square, { color, role }]) => {
        const seen = bottom === "white" ? square : 63 - square;
        return (
          <span key={square} style={{ gridArea: `${8 - (seen >> 3)} / ${1 + (seen & 7)}` }}>
            <Piece side={color} letter={roleToChar(role)} />
          </span>
        );
      })}
    </span>
  );
}

import { Piece } from "../../ui/Piece";

/** A corner of a board, four squares wide, on which a knight slips out between two pawns. */
export function Illustration() {
  return (
    <div class="illustration" aria-hidden="true">
      <svg viewBox="0 0 4 4" aria-hidden="true">
        <path d="M2.5 3.5 2 2.9V2.1L1.5 1.5" />
        <circle class="start" cx="2.5" cy="3.5" r="0.07" />
        <circle class="magnet" cx="1.5" cy="1.5" r="0.45" />
      </svg>
      {[..."p....n...pppkb.r"].map((letter, square) => (
        <span key={square}>{letter !== "." && <Piece side="white" letter={letter} />}</span>
      ))}
    </div>
  );
}

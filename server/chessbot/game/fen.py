"""Reading a position, and saying in words what is wrong with an impossible one."""

import chess

from chessbot.game.errors import InvalidFen

_CAUSES = {
    chess.Status.EMPTY_BOARD: "the board is empty",
    chess.Status.MISSING_KING: "a king is missing",
    chess.Status.TOO_MANY_KINGS: "a side has more than one king",
    chess.Status.PAWNS_ON_BACKRANK: "a pawn stands on the first or last rank",
    chess.Status.TOO_MUCH_MATERIAL: "a side has more pieces than promotions could give it",
    chess.Status.INVALID_CASTLING_RIGHTS: "it allows castling with a king or rook that has moved",
    chess.Status.INVALID_EP_SQUARE: "no pawn has just passed the en passant square",
    chess.Status.OPPOSITE_CHECK: "the side that has just moved is in check",
    chess.Status.IMPOSSIBLE_CHECK: "no move could have given this check",
}


def read_fen(fen: str) -> chess.Board:
    try:
        board = chess.Board(fen.strip())
    except ValueError as error:
        raise InvalidFen(f"That FEN cannot be read: {error}.") from error
    if status := board.status():
        causes = "; ".join(cause for flag, cause in _CAUSES.items() if flag in status)
        raise InvalidFen(f"That position is impossible: {causes}.")
    # Read it again without the marks of promoted pieces (`Q~`), which only variants use.
    return chess.Board(board.fen())

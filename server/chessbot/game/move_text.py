"""Reading a move as SAN or UCI, by matching it against the legal moves. It never guesses."""

import re

import chess

from chessbot.game.errors import AmbiguousMove, IllegalMove, UnreadableMove

_NULL_MOVES = {"0000", "--", "Z0", "@@@@"}
_CASTLING = re.compile(r"(?P<o>[O0])-(?P=o)(?P<long>-(?P=o))?[+#]?")
_MOVE = re.compile(
    r"(?P<piece>[NBRQK])?(?P<file>[a-h])?(?P<rank>[1-8])?(?P<link>[-x])?(?P<to>[a-h][1-8])"
    r"(?:=?(?P<promotion>[NBRQKnbrqk]))?[+#]?"
)


def read_move(board: chess.Board, text: str) -> chess.Move:
    """The one legal move that `text` names."""
    text = text.strip()
    if text in _NULL_MOVES:
        raise IllegalMove(f"{text!r} is a null move, and a player may not pass.")
    if castling := _CASTLING.fullmatch(text):
        on_that_side = (
            board.is_queenside_castling if castling["long"] else board.is_kingside_castling
        )
        moves = [move for move in board.legal_moves if on_that_side(move)]
    elif written := _MOVE.fullmatch(text):
        moves = [move for move in board.legal_moves if _fits(board, move, written)]
    else:
        raise UnreadableMove(f"{text!r} cannot be read as a move. Write it like Nf3 or g1f3.")

    if not moves:
        hint = " Your king is in check." if board.is_check() else ""
        raise IllegalMove(f"{text} is not a legal move in this position.{hint}")
    if len(moves) > 1:
        choices = " or ".join(board.san(move) for move in moves)
        raise AmbiguousMove(f"{text} could be {choices}. Which?", [move.uci() for move in moves])
    return moves[0]


def _fits(board: chess.Board, move: chess.Move, written: re.Match[str]) -> bool:
    file, rank = chess.square_name(move.from_square)[0], chess.square_name(move.from_square)[1]
    names_origin = bool(written["file"] and written["rank"])
    if written["file"] not in (None, file) or written["rank"] not in (None, rank):
        return False
    if written["promotion"] and move.uci()[4:] != written["promotion"].lower():
        return False
    if written["link"] == "x" and not board.is_capture(move):
        return False
    if board.is_castling(move):
        # Some boards send castling as the king moving onto its rook.
        rook = ("h" if board.is_kingside_castling(move) else "a") + rank
        targets = (chess.square_name(move.to_square), rook)
        return names_origin and written["piece"] in (None, "K") and written["to"] in targets
    if written["to"] != chess.square_name(move.to_square):
        return False
    piece = board.piece_type_at(move.from_square)
    if written["piece"]:
        return piece == chess.Piece.from_symbol(written["piece"]).piece_type
    # "e4" is a push: a pawn that captures is named by its file.
    return names_origin or (piece == chess.PAWN and file == (written["file"] or written["to"][0]))

"""Why no legal move fits, in a player's words."""

from dataclasses import replace

import chess

from chessbot.game.move_text.description import Description


def why_not(board: chess.Board, readings: list[Description]) -> str:
    """The reason against the reading that comes nearest to a move."""
    reading = max(readings, key=lambda it: _nearness(board, it))
    if moves := reading.moves(board, legal=False):
        return _king_in_danger(board, moves[0])
    if _bare(reading).moves(board, legal=False):
        return _wrong_detail(board, reading)
    if wings := reading.castling_wings(board):
        reasons = {wing: _no_castling(board, wing) for wing in wings}
        if len(set(reasons.values())) == 1:
            return reasons[wings[0]]
        return f"kingside, {reasons['K']}; queenside, {reasons['Q']}"
    return _out_of_reach(board, reading)


def _nearness(board: chess.Board, reading: Description) -> tuple[bool, bool]:
    return bool(_bare(reading).moves(board, legal=False)), bool(reading.movers(board))


def _bare(reading: Description) -> Description:
    return Description(reading.piece, reading.origins, reading.targets, wings=reading.wings)


def _king_in_danger(board: chess.Board, move: chess.Move) -> str:
    if board.king(board.turn) == move.from_square:
        return f"the king would be in check on {chess.square_name(move.to_square)}"
    if board.is_check():
        return "the king would still be in check"
    if board.is_pinned(board.turn, move.from_square):
        piece = _name(board.piece_type_at(move.from_square))
        return f"the {piece} on {chess.square_name(move.from_square)} is pinned to the king"
    return "the king would be in check"


def _wrong_detail(board: chess.Board, reading: Description) -> str:
    bare = _bare(reading)
    if reading.en_passant and not replace(bare, en_passant=True).moves(board, legal=False):
        return "there is no such capture en passant"
    taking = replace(bare, capture=reading.capture, victim=reading.victim)
    if not taking.moves(board, legal=False):
        victim = f"a {_name(reading.victim)}" if reading.victim else "anything"
        return f"no {_mover(reading)} can take {victim}{_place(reading.targets)}"
    if reading.promotion == chess.KING:
        return "a pawn cannot become a king"
    if not replace(taking, promotion=reading.promotion).moves(board, legal=False):
        return "only a pawn that reaches the last rank is promoted"
    return f"it would not give {'checkmate' if reading.mate else 'check'}"


def _no_castling(board: chess.Board, wing: str) -> str:
    rank = 0 if board.turn else 7
    king, rook = chess.square(4, rank), chess.square(7 if wing == "K" else 0, rank)
    if not board.clean_castling_rights() & chess.BB_SQUARES[rook]:
        return "castling is no longer allowed, as the king or that rook has left its square"
    if chess.between(king, rook) & board.occupied:
        return "a piece stands between the king and the rook"
    if board.is_check():
        return "the king cannot castle out of check"
    return "the king would pass through check or land in it"


def _out_of_reach(board: chess.Board, reading: Description) -> str:
    if not reading.movers(board):
        return f"{chess.COLOR_NAMES[board.turn].title()} has no {_mover(reading)}"
    if chess.popcount(reading.targets) > 1:
        return f"no {_mover(reading)} can take anything{_place(reading.targets)}"
    target = chess.lsb(reading.targets)
    if board.color_at(target) == board.turn:
        piece = _name(board.piece_type_at(target))
        return f"{chess.square_name(target)} is occupied by a {piece} of the same side"
    return f"no {_mover(reading)} can reach {chess.square_name(target)}"


def _mover(reading: Description) -> str:
    return _name(reading.piece) + _place(reading.origins)


def _name(piece: chess.PieceType | None) -> str:
    return chess.piece_name(piece) if piece else "piece"


def _place(squares: chess.Bitboard) -> str:
    if squares == chess.BB_ALL:
        return ""
    name = chess.square_name(chess.lsb(squares))
    if squares in chess.BB_FILES:
        return f" on the {name[0]}-file"
    return f" on rank {name[1]}" if squares in chess.BB_RANKS else f" on {name}"

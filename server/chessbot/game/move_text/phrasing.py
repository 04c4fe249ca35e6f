"""The ways in which people say a move."""

import chess


def phrasings(board: chess.Board, move: chess.Move) -> list[str]:
    if board.is_castling(move):
        wing, length = ("king", "short") if board.is_kingside_castling(move) else ("queen", "long")
        return [
            *(f"castle {wing} side", f"{wing} side castle"),
            *(f"castle {length}", f"{length} castle", "castle"),
            f"king to {chess.square_name(move.to_square)}",
        ]
    plain = [
        f"{mover} {action}" for mover in _movers(board, move) for action in _actions(board, move)
    ]
    if not move.promotion:
        return plain
    piece = chess.piece_name(move.promotion)
    named = [f"{words} {ending}" for words in plain for ending in (piece, f"promote to {piece}")]
    # Otherwise one pawn's four promotions would sound the same, and fill every place.
    return named + plain if move.promotion == chess.QUEEN else named


def _movers(board: chess.Board, move: chess.Move) -> list[str]:
    piece = _piece_on(board, move.from_square)
    origin = chess.square_name(move.from_square)
    movers = [piece, origin, f"{piece} {origin}", f"{piece} from {origin}"]
    if board.piece_type_at(move.from_square) != chess.PAWN:
        return [*movers, f"{piece} {origin[0]}"]
    return [*movers, origin[0] if board.is_capture(move) else ""]


def _actions(board: chess.Board, move: chess.Move) -> list[str]:
    target = chess.square_name(move.to_square)
    actions = [target, f"to {target}"]
    if board.is_en_passant(move):
        return [*actions, f"takes {target}", "takes en passant"]
    if board.is_capture(move):
        victim = _piece_on(board, move.to_square)
        return [*actions, f"takes {target}", f"takes {victim}", f"takes {victim} on {target}"]
    return actions


def _piece_on(board: chess.Board, square: chess.Square) -> str:
    return chess.piece_name(board.piece_type_at(square) or chess.PAWN)

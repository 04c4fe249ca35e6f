"""What one reading of a text says about a move, and which moves fit it."""

from collections.abc import Mapping
from dataclasses import dataclass

import chess


@dataclass(frozen=True, slots=True)
class Description:
    """A field left at its default is one that the text says nothing about."""

    piece: chess.PieceType | None = None
    origins: chess.Bitboard = chess.BB_ALL
    targets: chess.Bitboard = chess.BB_ALL
    capture: bool = False
    victim: chess.PieceType | None = None
    promotion: chess.PieceType | None = None
    en_passant: bool = False
    wings: str = ""
    """For castling, where it may go: "K", "Q" or "KQ"."""
    check: bool = False
    mate: bool = False

    def moves(self, board: chess.Board, *, legal: bool = True) -> list[chess.Move]:
        """The moves that fit. Without `legal`, those that leave the king in check too."""
        if wings := self.castling_wings(board):
            moves = [
                move
                for move in board.generate_castling_moves()
                if ("K" if board.is_kingside_castling(move) else "Q") in wings
            ]
        else:
            generate = board.generate_legal_moves if legal else board.generate_pseudo_legal_moves
            moves = [
                move
                for move in generate(self.movers(board), self.targets)
                if not board.is_castling(move)
            ]
        return [move for move in moves if self._fits(board, move)]

    def movers(self, board: chess.Board) -> chess.Bitboard:
        """The squares of the pieces that could be meant."""
        if self.piece:
            return self.origins & board.pieces_mask(self.piece, board.turn)
        return self.origins & board.occupied_co[board.turn]

    def castling_wings(self, board: chess.Board) -> str:
        """`wings`, or the wing that a king's move names: `Kg1`, `e1g1`, or `e1h1` onto the rook."""
        home = chess.BB_E1 if board.turn else chess.BB_E8
        wings = {home << 2: "K", home >> 2: "Q"}
        if self.origins == home:
            wings |= {home << 3: "K", home >> 4: "Q"}
        is_king = self.movers(board) == home == board.pieces_mask(chess.KING, board.turn)
        return wings.get(self.targets, self.wings) if is_king else self.wings

    def _fits(self, board: chess.Board, move: chess.Move) -> bool:
        victim = chess.PAWN if board.is_en_passant(move) else board.piece_type_at(move.to_square)
        return (
            self.promotion in (None, move.promotion)
            and self.victim in (None, victim)
            and (not self.capture or victim is not None)
            and (not self.en_passant or board.is_en_passant(move))
            and (not self.check or board.gives_check(move))
            and (not self.mate or _mates(board, move))
        )


def describe(parts: Mapping[str, str | None]) -> Description:
    """The description made of the named groups of a notation's or a sentence's pattern."""
    piece, file, rank = _piece(parts.get("piece")), parts.get("file"), parts.get("rank")
    capture = bool(parts.get("capture"))
    if not piece and not (file and rank) and (file or not capture):
        # "e4" is a push: a pawn that captures is named by its file. "Takes e4" is any piece.
        piece, file = chess.PAWN, file or parts.get("to_file")
    return Description(
        piece=piece,
        origins=_squares(file, rank),
        targets=_squares(parts.get("to_file"), parts.get("to_rank")),
        capture=capture,
        victim=_piece(parts.get("victim")),
        promotion=_piece(parts.get("promotion")),
        en_passant=bool(parts.get("en_passant")),
    )


def _piece(letter: str | None) -> chess.PieceType | None:
    return chess.PIECE_SYMBOLS.index(letter.lower()) if letter else None


def _squares(file: str | None, rank: str | None) -> chess.Bitboard:
    on_file = chess.BB_FILES[chess.FILE_NAMES.index(file)] if file else chess.BB_ALL
    on_rank = chess.BB_RANKS[chess.RANK_NAMES.index(rank)] if rank else chess.BB_ALL
    return on_file & on_rank


def _mates(board: chess.Board, move: chess.Move) -> bool:
    after = board.copy(stack=False)
    after.push(move)
    return after.is_checkmate()

"""Where each piece of the set is, and how sure the server is of that."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, NewType

import chess

from chessbot.planning import Layout, Piece
from chessbot.planning.layout import WHOLE_SET, Waypoint
from chessbot.profile import Point

PieceId = NewType("PieceId", int)
"""A piece keeps it wherever it goes, until someone says afresh what the set is."""


class Standing(NamedTuple):
    """A piece on the glass: on the board, or in storage."""

    id: PieceId
    symbol: str
    at: Point


class Absent(NamedTuple):
    id: PieceId
    symbol: str


@dataclass(frozen=True)
class Doubt:
    """A piece that has to be looked for: anywhere along the path, or near its only point."""

    piece: PieceId
    path: tuple[Waypoint, ...]

    @classmethod
    def near(cls, piece: PieceId, point: Point) -> "Doubt":
        return cls(piece, ((*point, 0),))

    @property
    def end(self) -> Point:
        return self.path[-1][:2]

    @property
    def cut_short(self) -> bool:
        """Whether it comes from a carry that was not seen through."""
        return len(self.path) > 1


@dataclass(frozen=True)
class Pieces:
    standing: tuple[Standing, ...] = ()
    lifted: tuple[Absent, ...] = ()  # just taken by a hand, and perhaps put into storage
    away: tuple[Absent, ...] = ()  # known to be off the table
    doubts: tuple[Doubt, ...] = ()
    board_unsure: bool = False  # hands may have been anywhere
    storage_unsure: bool = False  # hands may have been in the storage
    unseen: tuple[chess.Square, ...] = ()  # whose pieces have not been seen since a move by hand
    was_blocked: bool = False  # the last look along a route found something in the way
    touched: tuple[PieceId, ...] = ()  # held by the magnet since the last homing; the latest last
    suspects: tuple[PieceId, ...] = ()  # seemed out of place, which a slipped belt would explain

    @classmethod
    def of(cls, layout: Iterable[Piece]) -> "Pieces":
        return cls(tuple(Standing(PieceId(number), *piece) for number, piece in enumerate(layout)))

    @cached_property
    def by_id(self) -> dict[PieceId, Piece]:
        """Those on the glass."""
        return {piece: Piece(symbol, at) for piece, symbol, at in self.standing}

    @cached_property
    def layout(self) -> Layout:
        """For the planner, whose indices are those of `standing`."""
        return tuple(self.by_id.values())

    def __getitem__(self, piece: PieceId) -> Piece:
        return self.by_id[piece]

    @property
    def lifted_symbols(self) -> list[str]:
        return [piece.symbol for piece in self.lifted]

    @property
    def away_symbols(self) -> list[str]:
        return [piece.symbol for piece in self.away]

    @property
    def whole_set(self) -> list[str]:
        return [piece.symbol for piece in self.standing] + self.lifted_symbols + self.away_symbols

    @property
    def doubted(self) -> set[PieceId]:
        return {doubt.piece for doubt in self.doubts}

    @property
    def sure(self) -> bool:
        return not (self.doubts or self.board_unsure or self.storage_unsure or self.unseen)

    def other_than(self, pieces: Collection[PieceId]) -> list[Piece]:
        return [piece for each, piece in self.by_id.items() if each not in pieces]

    def way_of(self, piece: PieceId) -> Doubt:
        """Where this piece may be, as far as the robot's own doings go."""
        doubts = (doubt for doubt in self.doubts if doubt.piece == piece)
        return next(doubts, Doubt.near(piece, self[piece].at))

    def placed(self, piece: PieceId, at: Point) -> "Pieces":
        standing = (each._replace(at=at) if each.id == piece else each for each in self.standing)
        return replace(self, standing=tuple(standing))

    def found(self, piece: PieceId, at: Point) -> "Pieces":
        return self.placed(piece, at).without_doubts([piece])

    def doubting(self, doubts: Iterable[Doubt]) -> "Pieces":
        """One doubt is kept for each piece, the widest. The narrow ones are settled first."""
        widest = sorted((*self.doubts, *doubts), key=lambda doubt: len(doubt.path))
        kept = {doubt.piece: doubt for doubt in widest}.values()
        return replace(self, doubts=tuple(sorted(kept, key=lambda doubt: doubt.cut_short)))

    def doubting_centres(self, pieces: Iterable[PieceId]) -> "Pieces":
        """These stand about where they should, and are to be found exactly."""
        return self.doubting(Doubt.near(piece, self[piece].at) for piece in pieces)

    def without_doubts(self, pieces: Collection[PieceId]) -> "Pieces":
        doubts = tuple(doubt for doubt in self.doubts if doubt.piece not in pieces)
        return replace(self, doubts=doubts)

    def doubting_board(self, unsure: bool = True) -> "Pieces":
        return replace(self, board_unsure=unsure)

    def touching(self, point: Point) -> "Pieces":
        """The magnet holds whichever piece is centred here."""
        held = [piece.id for piece in self.standing if piece.at == point]
        return replace(self, touched=(*(each for each in self.touched if each not in held), *held))

    def lifting(self, pieces: Iterable[PieceId]) -> "Pieces":
        """A hand has taken these, and may have put them anywhere."""
        taken = set(pieces)
        lifted = (Absent(*each[:2]) for each in reversed(self.standing) if each.id in taken)
        return replace(
            self.without_doubts(taken),
            standing=tuple(each for each in self.standing if each.id not in taken),
            lifted=(*self.lifted, *lifted),
            touched=tuple(each for each in self.touched if each not in taken),
            suspects=tuple(each for each in self.suspects if each not in taken),
        )

    def putting(self, symbol: str, at: Point, roughly_at: Point | None = None) -> "Pieces":
        """A hand has put down one that was lifted, or else one from off the table, or a new one.

        With `roughly_at`, its centre is still to be found near there.
        """
        absent = (each.id for each in (*self.lifted, *self.away) if each.symbol == symbol)
        taken = [*self.by_id, *(each.id for each in self.lifted + self.away)]
        piece = next(absent, PieceId(1 + max(taken, default=0)))
        put = replace(
            self,
            standing=(*self.standing, Standing(piece, symbol, at)),
            lifted=tuple(each for each in self.lifted if each.id != piece),
            away=tuple(each for each in self.away if each.id != piece),
        )
        return put.doubting([Doubt.near(piece, roughly_at)]) if roughly_at else put

    def taken_away(self, pieces: Iterable[PieceId]) -> "Pieces":
        """These have left the table, by a hand or by the bin."""
        lifted = replace(self, lifted=()).lifting(pieces)
        return replace(lifted, lifted=self.lifted, away=(*self.away, *lifted.lifted))

    def with_the_rest_away(self) -> "Pieces":
        """Whatever a set with spare queens has besides these is off the table."""
        rest = (Counter(WHOLE_SET) - Counter(self.whole_set)).elements()
        first = 1 + max([0, *self.by_id, *(each.id for each in (*self.lifted, *self.away))])
        added = (Absent(PieceId(number), symbol) for number, symbol in enumerate(rest, first))
        return replace(self, away=(*self.away, *added))

    def after_searching_storage(self) -> "Pieces":
        """Whatever was lifted, and has not been found, is off the table."""
        return replace(self, lifted=(), away=(*self.away, *self.lifted), storage_unsure=False)

    def returning(self, symbols: Iterable[str]) -> "Pieces":
        """A hand has brought these from off the table to somewhere in storage."""
        returned, away = _picked(self.away, symbols)
        return replace(self, lifted=(*self.lifted, *returned), away=away, storage_unsure=True)

    def giving_up(self, symbols: Iterable[str]) -> "Pieces":
        """These are off the table for good. Nothing else makes the set smaller."""
        return replace(self, away=_picked(self.away, symbols)[1])


def _picked(
    pieces: tuple[Absent, ...], symbols: Iterable[str]
) -> tuple[tuple[Absent, ...], tuple[Absent, ...]]:
    """One piece for each of these letters, and the rest."""
    wanted, picked = Counter(symbols), []
    for piece in pieces:
        if wanted[piece.symbol]:
            wanted[piece.symbol] -= 1
            picked.append(piece)
    return tuple(picked), tuple(piece for piece in pieces if piece not in picked)

"""Keeps our engine from telling anybody about a Lichess game that is under way."""

import asyncio
from collections.abc import Sequence

import chess

from chessbot.events import topics
from chessbot.game import Game, NotNow
from chessbot.store import Store

_KEEPS_OUT = (
    "That position is from a Lichess game that is under way, so our engine keeps out of it until "
    "that game has moved on."
)
_OPENING_PLIES = 10
_GLANCE_S = 2.0


class FairPlay:
    def __init__(self, store: Store) -> None:
        self._store = store

    async def require_fair(self, game: Game, account: str | None) -> None:
        """Before a game with the computer begins, or it gives a hint."""
        if await self._touches(game, {account} if account else set()):
            raise NotNow(_KEEPS_OUT)

    async def require_fair_to_analyse(self, fens: Sequence[str]) -> None:
        """These are the positions of one game, which may be a copy. Many games share an opening."""
        if await self._is_live([*fens[_OPENING_PLIES:], fens[-1]], await self._linked()):
            raise NotNow(_KEEPS_OUT)

    async def wait_until_fair(self, game: Game) -> None:
        """Before the engine thinks about this game's position."""
        if not await self._forbids(game):
            return
        self._store.presence.post(_key(game), topics.game(game.id))
        try:
            while await self._forbids(game):
                await asyncio.sleep(_GLANCE_S)
        finally:
            self._store.presence.withdraw(_key(game))

    def holds_back(self, game: Game) -> bool:
        return _key(game) in self._store.presence

    async def _forbids(self, game: Game) -> bool:
        if not await self._linked():
            return False
        return await self._touches(game, set(await self._store.listings.holders(game.id)))

    async def _touches(self, game: Game, accounts: set[str]) -> bool:
        """Others may well reach the same opening, so they are held only to a position set up."""
        is_set_up = game.start_fen != chess.STARTING_FEN
        return await self._is_live([game.fen], await self._linked() if is_set_up else accounts)

    async def _is_live(self, fens: Sequence[str], accounts: set[str]) -> bool:
        positions = set(map(_position, fens)) - {_position(chess.STARTING_FEN)}
        for account in accounts:
            for live in await lichess_games(self._store, account):
                if positions & _positions_about(live):
                    return True
        return False

    async def _linked(self) -> set[str]:
        return {link.account for link in await self._store.lichess_links.all()}


async def lichess_games(store: Store, account: str) -> list[Game]:
    """Those of this player that are under way."""
    games: list[Game | None] = []
    before = None
    while page := await store.listings.of(account, before, unfinished=True):
        remote = (each for each in page if each.players.has_remote)
        games += [await store.games.get_if_any(each.id) for each in remote]
        before = page[-1].id
    return [game for game in games if game and game.in_play]


def _key(game: Game) -> str:
    return f"fair-play:{game.id}"


def _position(fen: str) -> str:
    """Without the rights to castle and to take en passant, which an editor may give otherwise."""
    return " ".join(fen.split()[:2])


def _positions_about(game: Game) -> set[str]:
    """The present one, the one before, and each that a move would lead to."""
    board, fens = game.board(), [game.fen, game.fen_at(max(0, len(game.plies) - 1))]
    for move in board.legal_moves:
        board.push(move)
        fens.append(board.fen())
        board.pop()
    return set(map(_position, fens))

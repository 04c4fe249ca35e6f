"""Keeps our engine from telling anybody about a Lichess game that is under way."""

import asyncio

import chess

from chessbot.events import topics
from chessbot.game import Game, NotNow
from chessbot.store import Store

_START = chess.Board().epd()
_GLANCE_S = 2.0


class FairPlay:
    def __init__(self, store: Store) -> None:
        self._store = store

    async def require_fair(self, game: Game, account: str | None) -> None:
        """Before a game with the computer begins, or it gives a hint."""
        if await self._touches(game, {account} if account else set()):
            raise NotNow(
                "That position is from a Lichess game that is under way, so our engine keeps out "
                "of it until that game has moved on."
            )

    async def require_fair_to_analyse(self, fen: str) -> None:
        await self.require_fair(Game.new(fen), None)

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
        if not await self._store.lichess_links.all():
            return False
        return await self._touches(game, set(await self._store.listings.holders(game.id)))

    async def _touches(self, game: Game, accounts: set[str]) -> bool:
        """Others may well reach the same opening, so they are held only to a position set up."""
        position = game.board().epd()
        if game.start_fen != chess.STARTING_FEN:
            accounts = accounts | {link.account for link in await self._store.lichess_links.all()}
        for account in accounts if position != _START else ():
            for live in await lichess_games(self._store, account):
                if position in _positions_about(live):
                    return True
        return False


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


def _positions_about(game: Game) -> set[str]:
    """The present one, the one before, and each that a move would lead to."""
    board = game.board()
    positions = {board.epd(), chess.Board(game.fen_at(max(0, len(game.plies) - 1))).epd()}
    for move in board.legal_moves:
        board.push(move)
        positions.add(board.epd())
        board.pop()
    return positions

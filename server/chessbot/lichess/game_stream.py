"""Follows one game of a player's into the store. Holding its stream also keeps them present."""

from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial

from chessbot.game import Game, GameError, InvalidFen, Outcome
from chessbot.lichess import mirror
from chessbot.lichess.messages import Chat, Full, Gone, State, parsed
from chessbot.lichess.news import post_trouble
from chessbot.lichess.reconnecting import keep_open
from chessbot.lichess.site import Caller, Line, NotFound, Unavailable
from chessbot.store import LichessLink, Store

_LONGEST_RETRY_S = 5.0
_MOST_ABSENCES = 4


class GameStream:
    def __init__(
        self,
        store: Store,
        caller: Caller,
        link: LichessLink,
        lichess_id: str,
        now_ms: Callable[[], int],
        on_new: Callable[[Game], Awaitable[None]],
        notify: Callable[[str], None],
    ) -> None:
        self._store = store
        self._caller = caller
        self._link = link
        self._lichess_id = lichess_id
        self._id = mirror.our_id(link.account, lichess_id)
        self._now_ms = now_ms
        self._on_new = on_new
        self._notify = notify
        self._tell = partial(post_trouble, store.presence, self._id)
        self._absences = 0

    async def run(self) -> None:
        """Until the game is over."""
        try:
            await keep_open(self._follow, self._tell, _LONGEST_RETRY_S)
        finally:
            self._tell(None)

    async def _follow(self) -> bool:
        path = f"/api/board/game/stream/{self._lichess_id}"
        try:
            async with self._caller.stream("GET", path) as lines:
                async for line in lines:
                    if await self._is_over_after(line):
                        return True
        except NotFound:
            self._absences += 1
            if self._absences < _MOST_ABSENCES:
                raise
            if await self._store.games.get_if_any(self._id):
                await self._change(
                    lambda it: it if it.outcome else it.ended(Outcome("*", "aborted"))
                )
            return True
        return False

    async def _is_over_after(self, line: Line) -> bool:
        match line.get("type"):
            case "gameFull":
                return await self._begin(parsed(Full, line))
            case "gameState":
                return await self._take(parsed(State, line))
            case "chatLine" if chat := parsed(Chat, line):
                await self._change(lambda game: mirror.with_chat(game, [chat]))
            case "opponentGone" if gone := parsed(Gone, line):
                await self._change(lambda game: mirror.with_absence(game, gone, self._now_ms()))
        return False

    async def _begin(self, full: Full | None) -> bool:
        if full is None:
            raise Unavailable("Lichess has sent something that we cannot read.")
        if await self._store.games.get_if_any(self._id):
            # After a cut, word of an absence may be stale.
            await self._change(lambda game: mirror.with_remote(game, claim_at_ms=None))
            is_over = await self._take(full.state)
            await self._catch_up_on_chat()
            return is_over
        try:
            if not full.variant.is_chess:
                raise InvalidFen(f"It is {full.variant.title}.")
            game = mirror.new_game(full, self._link.account, self._link.user_id)
        except InvalidFen as error:
            self._notify(f"A game of yours can be played only on Lichess itself. {error}")
            return True
        game = mirror.in_state(game, full.state, self._now_ms())
        self._tell("")
        await self._store.games.create(game, self._link.account, game.players.persons)
        await self._on_new(game)
        return game.outcome is not None

    async def _take(self, state: State | None) -> bool:
        try:
            if state is None:
                raise ValueError
            game = await self._change(lambda it: mirror.in_state(it, state, self._now_ms()))
        except ValueError:
            raise Unavailable("Lichess has sent something that we cannot read.") from None
        self._tell("")
        return mirror.outcome_of(game, state.status, state.winner) is not None

    async def _catch_up_on_chat(self) -> None:
        with suppress(GameError):
            said = await self._caller.ask("GET", f"/api/board/game/{self._lichess_id}/chat")
            lines = [parsed(Chat, each) for each in said] if isinstance(said, list) else []
            if chat := [line for line in lines if line]:
                await self._change(lambda game: mirror.with_chat(game, chat, is_whole=True))

    async def _change(self, change: Callable[[Game], Game]) -> Game:
        return await self._store.games.update(self._id, change)

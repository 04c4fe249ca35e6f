"""Carries out a player's wish for a game, once the pieces are set up."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from urllib.parse import quote

from chessbot.events import topics
from chessbot.game import GameError
from chessbot.game.remote import Wish
from chessbot.lichess.news import news_of
from chessbot.lichess.site import BadToken, Caller, Form, NotFound, Paused, Unavailable
from chessbot.lichess.waiting_room import WaitingRoom
from chessbot.store import Store, StoreError

_GLANCE_S = 0.25
_RETRY_S = 13.0
"""Lichess allows five seeks a minute."""
_GAME_DUE_S = 30.0
_LONGEST_WISH_MS = 15 * 60_000
"""Someone who has walked away must not be paired, and have the game aborted."""


class Matchmaking:
    def __init__(
        self,
        store: Store,
        caller: Caller,
        account: str,
        room: WaitingRoom,
        now_ms: Callable[[], int],
    ) -> None:
        self._store = store
        self._caller = caller
        self._account = account
        self._room = room
        self._now_ms = now_ms

    async def run(self) -> None:
        """One wish at a time. Giving one up closes its connection, which withdraws it."""
        made_ms, pursuit = None, None
        with self._store.wake_ups.watch(topics.game(self._room.id)) as changed:
            try:
                while True:
                    changed.clear()
                    try:
                        wish = await self._room.wish()
                    except StoreError:
                        await asyncio.sleep(1)
                        continue
                    if made_ms != (made_ms := wish and wish.made_ms):
                        if pursuit:
                            pursuit.cancel()
                        pursuit = asyncio.create_task(self._pursue(wish)) if wish else None
                    await changed.wait()
            finally:
                if pursuit:
                    pursuit.cancel()
                    await asyncio.wait([pursuit])

    async def _pursue(self, wish: Wish) -> None:
        left_s = (wish.made_ms + _LONGEST_WISH_MS - self._now_ms()) / 1000
        note = "No game has come of it in 15 minutes."
        with suppress(TimeoutError):
            async with asyncio.timeout(left_s):
                while (outcome := await self._attempt(wish)) is None:
                    pass
                note = outcome
        with suppress(StoreError):
            await asyncio.shield(self._room.end(note, wish))

    async def _attempt(self, wish: Wish) -> str | None:
        """How the wish has ended, or None to try again. A game that starts ends it elsewhere."""
        try:
            if await self._get_ready(wish):
                return await self._send(wish)
            await asyncio.sleep(_GAME_DUE_S)
            return "Lichess has started no game."
        except Unavailable as error:
            await self._room.amend(wish, f"{error} Trying again…")
            await asyncio.sleep(error.wait_s if isinstance(error, Paused) else _RETRY_S)
        except StoreError:
            await asyncio.sleep(1)
        except NotFound:
            return "That challenge has lapsed." if wish.challenge else "Lichess has no such player."
        except GameError as error:
            return str(error)
        return None

    async def _get_ready(self, wish: Wish) -> bool:
        """False if it has been sent already. The event stream must be open to hear of the game."""
        while True:
            await asyncio.sleep(_GLANCE_S)
            if game := await self._room.live_game():
                await asyncio.shield(self._room.begin(game))
            if (now := await self._room.wish()) is None or now.sent:
                return False
            if now.waits_for_robot and await self._room.is_robot_at_work():
                await self._room.amend(wish, "The robot is setting the pieces up first.")
            elif (news := news_of(self._store.presence, self._account)).needs_link:
                raise BadToken(news.trouble)
            elif news.trouble:
                await self._room.amend(wish, news.trouble)
            else:
                return True

    async def _send(self, wish: Wish) -> str | None:
        path, form = _request(wish)
        if wish.kind in ("seek", "challenge") and not wish.days:
            return await self._hold(wish, path, form)
        await self._room.amend(wish, "Asking Lichess…", sent=True, waits_for_robot=False)
        try:
            await self._caller.ask("POST", path, form)
        except Paused:
            await self._room.amend(wish, sent=False)
            raise
        if wish.kind in ("seek", "challenge"):
            return "It is on Lichess. The game will be in your list once somebody takes it up."
        return None

    async def _hold(self, wish: Wish, path: str, form: Form) -> str | None:
        """It stands for as long as its connection does."""
        done = None
        async with self._caller.stream("POST", path, form) as lines:
            waiting = (
                f"Waiting for {wish.opponent}…" if wish.opponent else "Looking for an opponent…"
            )
            await self._room.amend(wish, waiting, waits_for_robot=False)
            async for line in lines:
                done = line.get("done", done)
        if done in ("declined", "canceled"):
            return f"{wish.opponent} has declined." if done == "declined" else "It was withdrawn."
        await asyncio.sleep(_GAME_DUE_S if done else _RETRY_S)
        return None


def _request(wish: Wish) -> tuple[str, Form]:
    if wish.kind == "accept":
        return f"/api/challenge/{wish.challenge}/accept", {}
    form: dict[str, str | int] = {"days": wish.days} if wish.days else {}
    if wish.initial_s is not None and wish.kind == "seek":
        form |= {"time": wish.initial_s // 60, "increment": wish.increment_s}
    elif wish.initial_s is not None:
        form |= {"clock.limit": wish.initial_s, "clock.increment": wish.increment_s}
    if wish.side:
        form["color"] = wish.side
    if wish.kind == "computer":
        return "/api/challenge/ai", form | {"level": wish.level or 1}
    form["rated"] = str(wish.rated).lower()
    if wish.kind == "seek":
        return "/api/board/seek", form
    return f"/api/challenge/{quote(wish.opponent or '', safe='')}", form | (
        {} if wish.days else {"keepAliveStream": "true"}
    )

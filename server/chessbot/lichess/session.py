"""All the streams of one player: the events, each game, and any seek."""

import asyncio
from collections.abc import Callable, Coroutine
from contextlib import suppress
from dataclasses import replace
from typing import Any

from chessbot.game import Game, GameError, Offer, opponent
from chessbot.lichess import mirror
from chessbot.lichess.game_stream import GameStream
from chessbot.lichess.linking import Linking
from chessbot.lichess.matchmaking import Matchmaking
from chessbot.lichess.messages import Challenge, GameInfo, Status, User, parsed
from chessbot.lichess.news import News, OpenChallenge, post_news
from chessbot.lichess.reconnecting import keep_open
from chessbot.lichess.site import BadToken, Line
from chessbot.lichess.waiting_room import WaitingRoom
from chessbot.play.fair_play import lichess_games
from chessbot.store import LichessLink, Store, StoreError, UnknownGame

_LONGEST_RETRY_S = 20.0
"""Lichess allows 30 openings of the event stream in ten minutes."""
_LAST_STATE_S = 1.5
_MOST_CHALLENGES = 8
_NOTICE_S = 300


class Session:
    def __init__(
        self,
        store: Store,
        linking: Linking,
        link: LichessLink,
        room: WaitingRoom,
        now_ms: Callable[[], int],
    ) -> None:
        self._store = store
        self._linking = linking
        self._link = link
        self._room = room
        self._now_ms = now_ms
        self._news = News()
        self._challenges: dict[str, Challenge] = {}
        self._tasks: dict[str, asyncio.Task[None]] = {}

    async def run(self) -> None:
        """Until it is cancelled."""
        try:
            self._post()
            self._caller = self._linking.caller_by(self._link)
            wishes = Matchmaking(
                self._store, self._caller, self._link.account, self._room, self._now_ms
            )
            self._start("wishes", wishes.run())
            await keep_open(self._listen, lambda text: self._post(trouble=text), _LONGEST_RETRY_S)
        except BadToken as error:
            self._post(trouble=str(error), needs_link=True)
            await asyncio.Event().wait()
        finally:
            for task in self._tasks.values():
                task.cancel()
            await asyncio.gather(*self._tasks.values(), return_exceptions=True)
            post_news(self._store.presence, self._link.account, None)

    async def _listen(self) -> bool:
        # Lichess tells again of the games under way, but not of one that has ended meanwhile.
        for game in await lichess_games(self._store, self._link.account):
            self._follow(game.remote.id if game.remote else "")
        try:
            async with self._caller.stream("GET", "/api/stream/event") as lines:
                self._challenges.clear()
                self._post(trouble=None, needs_link=False)
                async for line in lines:
                    await self._hear(line)
        except BadToken as error:
            self._post(trouble=str(error), needs_link=True)
            raise
        return False

    async def _hear(self, line: Line) -> None:
        game, challenge = (
            parsed(GameInfo, line.get("game")),
            parsed(Challenge, line.get("challenge")),
        )
        match line.get("type"):
            case "gameStart" if game:
                self._started(game)
            case "gameFinish" if game:
                self._start(f"finish {game.game_id}", self._finish(game))
            case "challenge" if challenge:
                await self._challenged(challenge)
            case "challengeCanceled" | "challengeDeclined" if challenge:
                await self._challenge_ended(challenge, line["type"] == "challengeDeclined")

    def _started(self, game: GameInfo) -> None:
        self._challenges.pop(game.game_id, None)
        self._post()
        if game.variant.is_chess and game.compat.board:
            self._follow(game.game_id)
        else:
            what = "too fast for a board" if game.variant.is_chess else game.variant.title
            self._notify(f"A game of yours can be played only on Lichess itself. It is {what}.")

    async def _finish(self, info: GameInfo) -> None:
        """For when the game's own stream does not say so. Opening it again gives the last moves."""
        game_id = mirror.our_id(self._link.account, info.game_id)
        status = info.status.name if isinstance(info.status, Status) else info.status or ""

        def finished(game: Game) -> Game:
            outcome = mirror.outcome_of(game, status, info.winner)
            return game.ended(outcome) if outcome and not game.outcome else game

        with suppress(UnknownGame, StoreError):
            await asyncio.sleep(_LAST_STATE_S)
            if (await self._store.games.get(game_id)).outcome:
                return
            if stream := self._tasks.get(info.game_id):
                stream.cancel()
                await asyncio.wait([stream])
            self._follow(info.game_id)
            await asyncio.sleep(_LAST_STATE_S)
            await self._store.games.update(game_id, finished)

    async def _challenged(self, challenge: Challenge) -> None:
        if self._is_incoming(challenge) and not challenge.variant.is_chess:
            name, variant = (challenge.challenger or User()).shown, challenge.variant.title
            self._notify(f"{name}'s challenge to {variant} was declined: it is a variant.")
            self._start(f"decline {challenge.id}", self._decline_variant(challenge))
            return
        self._challenges[challenge.id] = challenge
        self._post()
        if self._is_incoming(challenge):
            await self._offer_rematch(challenge, stands=True)

    async def _decline_variant(self, challenge: Challenge) -> None:
        with suppress(GameError):
            path = f"/api/challenge/{challenge.id}/decline"
            await self._caller.ask("POST", path, {"reason": "standard"})

    async def _challenge_ended(self, challenge: Challenge, declined: bool) -> None:
        known = self._challenges.pop(challenge.id, challenge)
        self._post()
        if self._is_incoming(known):
            await self._offer_rematch(known, stands=False)
        elif declined:
            name = (known.dest_user or User()).shown
            self._notify(f"{name} has declined. {challenge.decline_reason or ''}".strip())

    async def _offer_rematch(self, challenge: Challenge, stands: bool) -> None:
        def offered(game: Game) -> Game:
            offer = Offer(challenge.id, "rematch", opponent(mirror.own_side(game)))
            if stands:
                return replace(game, offer=offer) if game.outcome and not game.rematch else game
            return replace(game, offer=None) if game.offer == offer else game

        if challenge.rematch_of:
            with suppress(UnknownGame):
                game_id = mirror.our_id(self._link.account, challenge.rematch_of)
                await self._store.games.update(game_id, offered)

    def _follow(self, lichess_id: str) -> None:
        stream = GameStream(
            self._store,
            self._caller,
            self._link,
            lichess_id,
            self._now_ms,
            self._room.begin,
            self._notify,
        )
        self._start(lichess_id, stream.run())

    def _start(self, name: str, work: Coroutine[None, None, None]) -> None:
        """Unless it is running."""
        self._tasks = {each: task for each, task in self._tasks.items() if not task.done()}
        if name in self._tasks:
            work.close()
        else:
            self._tasks[name] = asyncio.create_task(work)

    def _is_incoming(self, challenge: Challenge) -> bool:
        return not challenge.challenger or challenge.challenger.id != self._link.user_id

    def _notify(self, text: str) -> None:
        async def lapse() -> None:
            await asyncio.sleep(_NOTICE_S)
            if self._news.notice == text:
                self._post(notice=None)

        self._post(notice=text)
        self._start(f"notice {text}", lapse())

    def _post(self, **changes: Any) -> None:
        newest = list(self._challenges.values())[-_MOST_CHALLENGES:]
        changes["challenges"] = [self._describe(each) for each in newest]
        self._news = self._news.model_copy(update=changes)
        post_news(self._store.presence, self._link.account, self._news)

    def _describe(self, challenge: Challenge) -> OpenChallenge:
        incoming, control = self._is_incoming(challenge), challenge.time_control
        other = (challenge.challenger if incoming else challenge.dest_user) or User()
        return OpenChallenge(
            id=challenge.id,
            incoming=incoming,
            opponent=other.shown,
            rating=other.rating,
            terms=f"{control.shown}, {'rated' if challenge.rated else 'casual'}",
            too_fast=control.is_too_fast,
            real_time=control.limit is not None,
            fen=challenge.initial_fen,
        )

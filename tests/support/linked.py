"""A player who has linked an account on the stand-in for Lichess."""

import asyncio
import inspect

from support.routes import Player, add_robot

PATIENCE_S = 30


async def until(look):
    """What `look` gives, as soon as that is true."""
    async with asyncio.timeout(PATIENCE_S):
        while True:
            found = look()
            if found := await found if inspect.isawaitable(found) else found:
                return found
            await asyncio.sleep(0.02)


class Linked(Player):
    @classmethod
    async def to(cls, site, client, name="Ada"):
        await add_robot(client, name)
        player = await cls.new(client, name, robot=name)
        player.site, player.secret = site, site.add_user(name)
        (await player.ask("PUT", "/api/me/lichess", token=player.secret)).raise_for_status()
        await player.news(lambda news: news["trouble"] is None)
        return player

    async def news(self, holds):
        return await self._when("/api/me/lichess", holds)

    async def sees(self, game_id, holds):
        return await self._when(f"/api/games/{game_id}", holds)

    async def begins(self, moves="", white="Ada", black="Bob", **terms):
        """A game on Lichess, as its id there and ours."""
        known = len(await self.games())
        there = self.site.start_game(white=white, black=black, **terms)
        for move in moves.split():
            self.site.move(there, move)
        here = await self.new_game(known)
        await self.sees(here, lambda it: len(it["moves"]) == len(moves.split()))
        return there, here

    async def new_game(self, known=0):
        listed = await self._when("/api/me/games", lambda games: len(games) > known)
        return listed[0]["id"]

    async def post(self, game_id, route, **body):
        return await self.ask("POST", f"/api/games/{game_id}/{route}", **body)

    async def wish(self, kind, **terms):
        answer = await self.ask("POST", "/api/me/lichess/wish", kind=kind, **terms)
        return answer.raise_for_status().json()["id"]

    async def _when(self, path, holds):
        async def look():
            found = (await self.ask("GET", path)).json()
            return holds(found) and found

        return await until(look)

"""A real server on a port of its own, with two robots, two games and every kind of token."""

import re
from contextlib import asynccontextmanager

import httpx

from chessbot.app.hosting import hosting

SEATS = {"white", "black"}
OPERATOR = {"operator"}
KNOWN = {*SEATS, "robot", "host", "other white", "other robot", "other host", *OPERATOR}
ANYONE = {*KNOWN, "nobody", "stranger"}

# The first match counts. A route that matches nothing fails the test, so it has to be decided.
ADMITTED = {
    r"\w+ /api/operator/.*": OPERATOR,
    r"\w+ /api/robots": OPERATOR,
    r"GET /api/robot/\w+": {"robot", "other robot"},
    r"GET /api/host": {"host", "other host"},
    r"GET /api/(health|computer)": ANYONE,
    r"POST /api/(games|pgn/list|pgn/watch)": ANYONE,
    r"GET /api/games/{game_id}(/pgn)?": ANYONE,
    r"GET /api/games/{game_id}/events": {*SEATS, "nobody"},
    r"POST /api/games/{game_id}/read-move": ANYONE,
    r"POST /api/games/{game_id}/robot/(stop|resume|check|answer|simulated-hand)": SEATS | OPERATOR,
    r"POST /api/games/{game_id}/.*": SEATS,
}


def admitted(route):
    found = [callers for pattern, callers in ADMITTED.items() if re.fullmatch(pattern, route)]
    assert found, f"Say in ADMITTED who may use {route}."
    return found[0]


def bearer(token):
    return {"Authorization": f"Bearer {token}"} if token else {}


class Club:
    """The robot `ours` shows the game `game_id`; `theirs` shows another."""

    def __init__(self, server, client):
        self.server, self.client = server, client
        self.tokens = {"operator": server.operator_link.partition("#operator=")[2]}

    async def ask(self, who, method, path, **request):
        headers = bearer(self.tokens.get(who)) | request.pop("headers", {})
        return await self.client.request(method, path, headers=headers, **request)

    async def add_robot(self, name, prefix=""):
        """With a host link, and a game on it. Gives the game's id."""
        added = await self.ask("operator", "POST", "/api/robots", json={"name": name})
        link = await self.ask("operator", "POST", f"/api/operator/robots/{name}/tokens/host")
        self.tokens |= {f"{prefix}robot": added.json()["token"], f"{prefix}host": link.json()}
        return await self.start_game(name, prefix)

    async def start_game(self, robot, prefix=""):
        body = {"robot": robot, "anticipate": True}
        game = (await self.ask(f"{prefix}host", "POST", "/api/games", json=body)).json()
        self.tokens |= {f"{prefix}{side}": token for side, token in game["seats"].items()}
        return game["id"]


@asynccontextmanager
async def open_club(data):
    async with (
        hosting("127.0.0.1", 0, data) as server,
        httpx.AsyncClient(base_url=server.url, trust_env=False, timeout=60) as client,
    ):
        club = Club(server, client)
        club.game_id = await club.add_robot("ours")
        club.game = f"/api/games/{club.game_id}"
        await club.add_robot("theirs", prefix="other ")
        yield club

"""A real server on a port of its own, with two robots, two games and every kind of token."""

import re
from contextlib import asynccontextmanager

import httpx

from chessbot.app.hosting import hosting

SEATS = {"white", "black"}
OPERATOR = {"operator"}
# The first plays in the game and may use its robot. The second only plays, and the third only may.
PLAYERS = {"player", "opponent", "bystander", "other player"}
IN_THE_GAME = {*SEATS, "player", "opponent"}
KNOWN = {*SEATS, *PLAYERS, "robot", "other white", "other robot", *OPERATOR}
ANYONE = {*KNOWN, "nobody", "stranger", "withdrawn"}

# The first match counts. A route that matches nothing fails the test, so it has to be decided.
ADMITTED = {
    r"\w+ /api/operator/.*": OPERATOR,
    r"\w+ /api/(robots|players)": OPERATOR,
    r"GET /api/robot/\w+": {"robot", "other robot"},
    r"\w+ /api/me/games/{game_id}.*": {"player", "opponent"},
    r"\w+ /api/me(/\w+|/lichess/.*)?": PLAYERS,
    r"POST /api/pgn/puzzles": PLAYERS,
    r"POST /api/games/{game_id}/(review|retry|robot/show)": IN_THE_GAME | OPERATOR,
    r"POST /api/lichess/watch": PLAYERS | OPERATOR,
    r"GET /api/games/{game_id}/lichess/chat": IN_THE_GAME,
    r"GET /api/lobby/robots": PLAYERS | OPERATOR,
    r"\w+ /api/lobby/(games|position)": ANYONE,
    r"PUT /api/games/{game_id}/robot": {"player", *OPERATOR},
    r"GET /api/(health|computer)": ANYONE,
    r"POST /api/(games|pgn/list|pgn/watch)": ANYONE,
    r"GET /api/games/{game_id}(/pgn)?": ANYONE,
    r"GET /api/games/{game_id}/events": {*IN_THE_GAME, "nobody"},
    r"POST /api/games/{game_id}/read-move": ANYONE,
    r"POST /api/games/{game_id}/robot/(stop|resume|check|answer)": IN_THE_GAME | OPERATOR,
    r"POST /api/games/{game_id}/.*": IN_THE_GAME,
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
        self.player_ids = {}
        self.tokens = {"operator": server.operator_link.partition("#operator=")[2]}

    async def ask(self, who, method, path, **request):
        headers = bearer(self.tokens.get(who)) | request.pop("headers", {})
        return await self.client.request(method, path, headers=headers, **request)

    async def add_player(self, who, robot=None):
        """Gives the player's id."""
        body = {"name": who, "robot": robot}
        added = (await self.ask("operator", "POST", "/api/players", json=body)).json()
        self.tokens[who] = added["token"]
        return added["id"]

    async def add_robot(self, name, prefix=""):
        """With a player who may use it, and a game on it. Gives the game's id."""
        added = await self.ask("operator", "POST", "/api/robots", json={"name": name})
        self.tokens[f"{prefix}robot"] = added.json()["token"]
        self.player_ids[name] = await self.add_player(f"{prefix}player", name)
        return await self.start_game(name, prefix)

    async def start_game(self, robot, prefix=""):
        body = {"robot": robot, "anticipate": True, "side": "white"}
        game = (await self.ask(f"{prefix}player", "POST", "/api/games", json=body)).json()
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
        await club.add_player("bystander", "ours")
        await club.add_player("opponent")
        invitation = {"invitations": [club.tokens["black"]]}
        await club.ask("opponent", "POST", f"/api/me/games/{club.game_id}/seats", json=invitation)
        withdrawn = await club.add_player("withdrawn", "ours")
        await club.server.services.store.accounts.remove(withdrawn)
        yield club

"""What needs no token: TV, other people's games and puzzles."""

from starlette.responses import Response

from . import player_json, spectator_json
from .refusal import Refusal, not_found
from .site import SPECTATOR_DELAY_PLIES
from .streams import Stream

WATCHED_GAMES = 8


def tv_feed(site, request, form, channel="best"):
    stream = Stream(site, request, ("tv", channel))
    if site.featured:
        stream.send(spectator_json.featured(site.featured))
    stream.send({"t": "notYetDocumented", "d": {}})
    return stream


def tv_channels(site, request, form):
    game = site.featured
    if game is None:
        return {}
    color = "white" if game.players["white"] else "black"
    user = game.players[color]
    entry = {"user": player_json.light_user(user), "rating": user.rating}
    return dict.fromkeys(("best", game.terms.perf), entry | {"gameId": game.id, "color": color})


def watch(site, request, form, game_id):
    game = site.game(game_id)
    if len(site.listening("watch")) >= WATCHED_GAMES:
        raise Refusal(f"At most {WATCHED_GAMES} games can be watched at once", 429)
    stream = Stream(site, request, ("watch", game.id))
    stream.send(spectator_json.description(game))
    for ply in range(game.plies + 1 - (0 if game.over else SPECTATOR_DELAY_PLIES)):
        stream.send(site.position(game, ply))
    if game.over:
        stream.send(spectator_json.description(game))
        stream.close()
    return stream


def export(site, request, form, game_id):
    game = site.game(game_id)
    pgn = spectator_json.pgn(game, site.settings.url)
    if "application/json" not in request.headers.get("accept", ""):
        return Response(pgn, media_type="application/x-chess-pgn")
    with_pgn = request.query_params.get("pgnInJson") in ("true", "1")
    return spectator_json.export(game) | ({"pgn": pgn} if with_pgn else {})


def puzzle(site, request, form, puzzle_id):
    """`daily` is the first puzzle of the list, and `next` goes round it."""
    puzzles = site.settings.puzzles
    if puzzles and puzzle_id == "daily":
        return puzzles[0]
    if puzzles and puzzle_id == "next":
        return puzzles[next(site.puzzle_counter) % len(puzzles)]
    for each in puzzles:
        if each["puzzle"]["id"] == puzzle_id:
            return each
    raise not_found()


ROUTES = [
    ("GET", "/api/tv/feed", tv_feed),
    ("GET", "/api/tv/{channel}/feed", tv_feed),
    ("GET", "/api/tv/channels", tv_channels),
    ("GET", "/api/stream/game/{game_id}", watch),
    ("GET", "/game/export/{game_id}", export),
    ("GET", "/api/puzzle/{puzzle_id}", puzzle),
]

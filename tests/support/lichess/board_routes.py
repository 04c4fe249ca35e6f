"""Playing a game."""

import re

from . import player_json
from .refusal import Refusal, not_found
from .routing import OK
from .streams import Stream
from .terms import choice, invalid

ACTION = re.compile(r"(draw|takeback)/\w+|resign|abort|claim-victory|claim-draw")
CHAT_CHARACTERS = 140


def _seat(site, request, game_id):
    token = site.accounts.board_player(request)
    game = site.game(game_id)
    color = game.color_of(token.user)
    if color is None:
        raise not_found()
    if not game.terms.suit_a_board(game.source):
        raise Refusal("The Board API cannot play this game")
    return token, game, color


def game_stream(site, request, form, game_id):
    token, game, color = _seat(site, request, game_id)
    topic = ("game", game.id, color, request.headers.get("user-agent"))
    site.close(*topic)
    stream = Stream(site, request, topic, token)
    stream.send(player_json.game_full(game, site.king_takes_rook))
    stream.send(player_json.UNKNOWN_LINE)
    if game.over:
        stream.close()
    return stream


def move(site, request, form, game_id, uci):
    _, game, color = _seat(site, request, game_id)
    game.move(color, uci, request.query_params.get("offeringDraw") in ("true", "1"))
    return OK


def write_chat(site, request, form, game_id):
    token, game, _ = _seat(site, request, game_id)
    room = choice(form, "room", ("player", "spectator"))
    if not 0 < len(form.get("text", "")) <= CHAT_CHARACTERS:
        raise invalid("text")
    game.say(token.user.name, form["text"], room)
    return OK


def read_chat(site, request, form, game_id):
    _, game, _ = _seat(site, request, game_id)
    return [{"text": text, "user": name} for room, name, text in game.chat if room == "player"]


def act(site, request, form, game_id, action):
    if not ACTION.fullmatch(action):
        raise not_found()
    _, game, color = _seat(site, request, game_id)
    game.act(color, action)
    return OK


ROUTES = [
    ("GET", "/api/board/game/stream/{game_id}", game_stream),
    ("POST", "/api/board/game/{game_id}/move/{uci}", move),
    ("POST", "/api/board/game/{game_id}/chat", write_chat),
    ("GET", "/api/board/game/{game_id}/chat", read_chat),
    ("POST", "/api/board/game/{game_id}/{action:path}", act),
]

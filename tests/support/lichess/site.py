"""Everything that the site knows, and who is told of what. Used only on the server's thread."""

import asyncio
import itertools
from dataclasses import dataclass

from . import player_json, spectator_json
from .accounts import Accounts, RateLimit, User, new_id
from .game import Game
from .refusal import not_found
from .terms import Terms

SPECTATOR_DELAY_PLIES = 3


@dataclass(eq=False)
class Seek:
    user: User
    terms: Terms


@dataclass
class Challenge:
    id: str
    challenger: User
    dest: User
    terms: Terms
    # The challenger's wish, which may be "random".
    color: str
    rematch_of: str | None = None
    status: str = "created"
    decline_reason: str | None = None

    @property
    def final_color(self):
        """A random color is white, so that tests repeat."""
        return "black" if self.color == "black" else "white"


class Site:
    def __init__(self, settings):
        self.settings = settings
        self.accounts = Accounts()
        self.streams = []
        self.seeks = []
        self.challenges = {}
        self.games = {}
        self.featured = None
        self.puzzle_counter = itertools.count()
        self.event_stream_limit = RateLimit(30, window_s=600)
        self.seek_limit = RateLimit(5, window_s=60)
        self.ai_game_limit = RateLimit(5, window_s=60)

    @property
    def king_takes_rook(self):
        return {"king-takes-rook": True, "two-squares": False}[self.settings.castling]

    def listening(self, *topic):
        return [stream for stream in self.streams if stream.topic[: len(topic)] == topic]

    def publish(self, line, *topic):
        for stream in self.listening(*topic):
            stream.send(line)

    def close(self, *topic):
        for stream in self.listening(*topic):
            stream.close()

    def revoke(self, secret):
        token = self.accounts.tokens.pop(secret)
        for stream in [stream for stream in self.streams if stream.token == token]:
            stream.close()

    def withdraw(self, seek):
        if seek in self.seeks:
            self.seeks.remove(seek)
            self.close("seek", seek)

    def challenge(self, challenger, dest, terms, color, rematch_of=None):
        offer = Challenge(new_id(), challenger, dest, terms, color, rematch_of)
        self.challenges[offer.id] = offer
        self._tell_both("challenge", offer)
        return offer

    def lapse_later(self, offer):
        def lapse():
            if offer.status == "created":
                offer.status = "offline"

        asyncio.get_running_loop().call_later(self.settings.challenge_lapse_s, lapse)

    def open_challenge(self, challenge_id):
        offer = self.challenges.get(challenge_id)
        if offer is None or offer.status != "created":
            raise not_found()
        return offer

    def accept(self, offer):
        self._settle(offer, "accepted")
        pair = [offer.challenger, offer.dest]
        white, black = pair if offer.final_color == "white" else reversed(pair)
        return self.start(white, black, offer.terms, "friend", game_id=offer.id)

    def decline(self, offer, reason):
        offer.decline_reason = reason
        self._settle(offer, "declined")
        self._tell_both("challengeDeclined", offer)

    def cancel(self, offer):
        self._settle(offer, "canceled")
        self._tell_both("challengeCanceled", offer)

    def _settle(self, offer, status):
        offer.status = status
        self.publish({"done": status}, "challenge", offer.id)
        self.close("challenge", offer.id)

    def _tell_both(self, kind, offer):
        for user in (offer.challenger, offer.dest):
            event = player_json.challenge_event(kind, offer, self.settings.url)
            self.publish(event, "events", user)

    def start(self, white, black, terms, source, ai_level=None, game_id=None):
        game = Game(self, game_id or new_id(), white, black, terms, source, ai_level)
        self.games[game.id] = game
        self._tell_players("gameStart", game)
        game.begin_turn()
        return game

    def game(self, game_id):
        if game_id not in self.games:
            raise not_found()
        return self.games[game_id]

    def games_of(self, user):
        return [game for game in self.games.values() if game.color_of(user) and not game.over]

    def feature(self, game):
        self.featured = game
        self.publish(spectator_json.featured(game), "tv")

    def _tell_players(self, kind, game):
        for color, user in game.players.items():
            if user:
                self.publish(player_json.game_event(kind, game, color), "events", user)

    def position(self, game, ply):
        return spectator_json.position(game, ply, self.king_takes_rook)

    # What follows is called by the games.

    def changed(self, game):
        self.publish(player_json.game_state(game, self.king_takes_rook), "game", game.id)

    def said(self, game, room, name, text):
        line = {"type": "chatLine", "room": room, "username": name, "text": text}
        self.publish(line, "game", game.id)

    def moved(self, game):
        if game is self.featured:
            self.publish({"t": "fen", "d": self.position(game, game.plies)}, "tv")
        if game.plies >= SPECTATOR_DELAY_PLIES:
            self.publish(self.position(game, game.plies - SPECTATOR_DELAY_PLIES), "watch", game.id)

    def finished(self, game):
        if not self.settings.finish_without_state:
            self.changed(game)
        self.close("game", game.id)
        self._tell_players("gameFinish", game)
        for ply in range(game.plies + 1)[-SPECTATOR_DELAY_PLIES:]:
            self.publish(self.position(game, ply), "watch", game.id)
        self.publish(spectator_json.description(game), "watch", game.id)
        self.close("watch", game.id)

"""A test's controls: it plays everybody else on the site, and the network."""

import functools
import time
from dataclasses import dataclass

from . import player_json
from .game import OTHER
from .server import Server
from .site import Site
from .terms import Terms


@dataclass(frozen=True)
class GameSnapshot:
    moves: list[str]
    status: str
    winner: str | None
    # What people wrote in either room, as (name, text), without the site's own notices.
    chat: list[tuple[str, str]]
    # The colors whose offers stand.
    draw_offers: set[str]
    takeback_offers: set[str]


def _on_the_server(method):
    @functools.wraps(method)
    def call(self, *args, **kwargs):
        return self._server.call(lambda: method(self, *args, **kwargs))

    return call


class StandIn:
    def __init__(self):
        # Who is signed in at /oauth.
        self.consenting = None
        # "king-takes-rook" or "two-squares". Either is accepted as a move.
        self.castling = "king-takes-rook"
        self.split_lines = False
        # A change reaches an open stream after its next line.
        self.keep_alive_s = 7.0
        self.challenge_lapse_s = 20.0
        self.finish_without_state = False
        # Whole answers, each with its `game` and its `puzzle`.
        self.puzzles = []
        self._site = Site(settings=self)
        self._user = self._site.accounts.user
        self._server = Server(self._site)
        # Each is (monotonic time, method, path).
        self.requests = self._server.requests

    def __enter__(self):
        self.url = self._server.start()
        return self

    def __exit__(self, *_):
        self._server.stop()

    @_on_the_server
    def add_user(self, name, scopes=("board:play",), bot=False):
        """Returns a new personal token, also for a user who has one."""
        return self._site.accounts.issue(self._user(name, bot), scopes)

    @_on_the_server
    def expire(self, token):
        self._site.revoke(token)

    @_on_the_server
    def tokens(self, name):
        tokens = self._site.accounts.tokens.values()
        return [token.secret for token in tokens if token.user.id == name.lower()]

    @_on_the_server
    def seeks(self):
        """`time` is in minutes, as it is in the request."""
        return [
            {
                "user": seek.user.name,
                "time": seek.terms.clock and seek.terms.clock[0] / 60,
                "increment": seek.terms.clock and seek.terms.clock[1],
                "days": seek.terms.days,
                "rated": seek.terms.rated,
            }
            for seek in self._site.seeks
        ]

    @_on_the_server
    def pair(self, name, color="white"):
        """`name` takes the only seek. The seeker plays `color`."""
        assert len(self._site.seeks) == 1, f"{len(self._site.seeks)} seeks are waiting, not one"
        seek = self._site.seeks[0]
        self._site.withdraw(seek)
        seats = {color: seek.user, OTHER[color]: self._user(name)}
        return self._site.start(seats["white"], seats["black"], seek.terms, "lobby").id

    @_on_the_server
    def start_game(
        self,
        white="Ada",
        black="Bob",
        clock=(600, 5),
        days=None,
        variant="standard",
        fen=None,
        ai_level=None,
        rated=False,
        source="friend",
    ):
        assert (None in (white, black)) == bool(ai_level), "The AI needs a level and a free seat"
        seats = [name and self._user(name) for name in (white, black)]
        terms = Terms(clock, days, variant, fen, rated)
        return self._site.start(*seats, terms, "ai" if ai_level else source, ai_level).id

    @_on_the_server
    def challenge(
        self,
        challenger,
        dest,
        clock=(600, 5),
        variant="standard",
        rated=False,
        rematch_of=None,
        color="random",
        days=None,
        fen=None,
    ):
        """The challenge never lapses, like that of someone who keeps its page open."""
        terms = Terms(clock, days, variant, fen, rated)
        parties = self._user(challenger), self._user(dest)
        return self._site.challenge(*parties, terms, color, rematch_of).id

    @_on_the_server
    def challenges(self):
        return [
            {
                "id": offer.id,
                "challenger": offer.challenger.name,
                "dest": offer.dest.name,
                "status": offer.status,
                "decline_reason": offer.decline_reason,
                "clock": offer.terms.clock,
                "days": offer.terms.days,
                "rated": offer.terms.rated,
                "color": offer.color,
            }
            for offer in self._site.challenges.values()
        ]

    @_on_the_server
    def accept(self, challenge_id):
        return self._site.accept(self._site.open_challenge(challenge_id)).id

    @_on_the_server
    def decline(self, challenge_id, reason="generic"):
        self._site.decline(self._site.open_challenge(challenge_id), reason)

    @_on_the_server
    def cancel(self, challenge_id):
        self._site.cancel(self._site.open_challenge(challenge_id))

    @_on_the_server
    def move(self, game_id, uci):
        game = self._site.game(game_id)
        game.move(game.turn, uci)

    def _seat(self, game_id, name):
        game = self._site.game(game_id)
        color = game.color_of(self._user(name))
        assert color, f"{name} does not play in {game_id}"
        return game, color

    @_on_the_server
    def act(self, game_id, name, action):
        game, color = self._seat(game_id, name)
        game.act(color, action)

    @_on_the_server
    def say(self, game_id, name, text, room="player"):
        self._site.game(game_id).say(name, text, room)

    @_on_the_server
    def gone(self, game_id, name, claim_in_s=0):
        game, color = self._seat(game_id, name)
        game.claimable_at[color] = time.monotonic() + claim_in_s
        line = player_json.opponent_gone(game.claimable_at[color])
        self._site.publish(line, "game", game_id, OTHER[color])

    @_on_the_server
    def back(self, game_id, name):
        game, color = self._seat(game_id, name)
        game.claimable_at.pop(color, None)
        self._site.publish(player_json.opponent_gone(None), "game", game_id, OTHER[color])

    @_on_the_server
    def flag(self, game_id):
        """Whoever is to move runs out of time."""
        self._site.game(game_id).flag()

    @_on_the_server
    def game(self, game_id):
        game = self._site.game(game_id)
        chat = [(name, text) for _, name, text in game.chat]
        offers = set(game.draw_offers), set(game.takeback_offers)
        return GameSnapshot(game.moves(), game.status, game.winner, chat, *offers)

    @_on_the_server
    def games(self):
        """The ids of all games, oldest first."""
        return list(self._site.games)

    @_on_the_server
    def feature(self, game_id):
        self._site.feature(self._site.game(game_id))

    @_on_the_server
    def open_streams(self):
        return [stream.path for stream in self._site.streams]

    @_on_the_server
    def cut_streams(self):
        for stream in list(self._site.streams):
            stream.cut()

    @_on_the_server
    def silence(self, silent=True):
        """Affects the streams that are open now. What they miss meanwhile is lost."""
        for stream in self._site.streams:
            stream.silent = silent

    @_on_the_server
    def fail_next(self, status, count=1, path_prefix=""):
        self._server.faults += [(path_prefix, status)] * count

    @_on_the_server
    def drop_next_answer(self, path_prefix=""):
        self._server.faults.append((path_prefix, None))

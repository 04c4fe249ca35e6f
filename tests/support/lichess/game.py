"""One game under Lichess's rules. It tells its listener of each change."""

import asyncio
import time

import chess

from .accounts import new_id
from .refusal import Refusal

COLORS = ("white", "black")
OTHER = {"white": "black", "black": "white"}
UNTIMED_MS = 2147483647
FIRST_MOVE_S = {"ultraBullet": 15, "bullet": 20, "blitz": 25, "rapid": 30, "classical": 35}
PLIES_BETWEEN_DRAW_OFFERS = 20


class Game:
    def __init__(self, listener, game_id, white, black, terms, source, ai_level=None):
        self.id = game_id
        # None is the AI.
        self.players = {"white": white, "black": black}
        self.full_ids = {color: game_id + new_id(4) for color in COLORS}
        self.terms = terms
        self.source = source
        self.ai_level = ai_level
        self.board = terms.board()
        self.status = "started"
        self.winner = None
        self.created_ms = self.moved_ms = int(time.time() * 1000)
        self.draw_offers = set()
        self.takeback_offers = set()
        # Each line is (room, name, text).
        self.chat = []
        # For each absent color, when the other may claim the game.
        self.claimable_at = {}
        self._listener = listener
        self._draw_offer_plies = {}
        self._turn_began = time.monotonic()
        self._timer = None
        initial_ms = terms.clock[0] * 1000 if terms.clock else UNTIMED_MS
        if terms.days:
            initial_ms = terms.days * 86_400_000
        self._left_ms = dict.fromkeys(COLORS, initial_ms)
        # Both clocks at the start and after each ply.
        self.clock_history = [dict(self._left_ms)]

    @property
    def turn(self):
        return "white" if self.board.turn == chess.WHITE else "black"

    @property
    def plies(self):
        return len(self.board.move_stack)

    @property
    def over(self):
        return self.status != "started"

    @property
    def both_moved(self):
        return self.plies >= 2

    @property
    def idle_ms(self):
        return int((time.monotonic() - self._turn_began) * 1000)

    @property
    def first_move_ms(self):
        if self.over or self.both_moved or self.ai_level or not self.terms.clock:
            return None
        return FIRST_MOVE_S[self.terms.speed] * 1000

    def color_of(self, user):
        return next((color for color in COLORS if self.players[color] == user), None)

    def left_ms(self, color):
        running = self.terms.clock and self.both_moved and not self.over and color == self.turn
        return max(0, self._left_ms[color] - (self.idle_ms if running else 0))

    def moves(self, king_takes_rook=False):
        board = self.terms.board()
        written = []
        for move in self.board.move_stack:
            written.append(board.uci(move, chess960=king_takes_rook or board.chess960))
            board.push(move)
        return written

    def begin_turn(self):
        self._turn_began = time.monotonic()
        if self._timer:
            self._timer.cancel()
        call_later = asyncio.get_running_loop().call_later
        if self.first_move_ms:
            self._timer = call_later(self.first_move_ms / 1000, self.finish, "aborted")
        elif self.terms.clock and self.both_moved:
            self._timer = call_later(self._left_ms[self.turn] / 1000, self.flag)
        self._listener.changed(self)
        if self.players[self.turn] is None:
            self.move(self.turn, min(move.uci() for move in self.board.legal_moves))

    def move(self, color, uci, offering_draw=False):
        if self.over or color != self.turn:
            raise Refusal("Not your turn, or game already over")
        try:
            move = self.board.parse_uci(uci)
        except ValueError:
            move = None
        if not move:
            raise Refusal(f"Cannot play {uci}")
        if self.terms.clock and self.both_moved:
            self._left_ms[color] = self.left_ms(color) + self.terms.clock[1] * 1000
        self.board.push(move)
        self._turn_began = time.monotonic()
        self.moved_ms = int(time.time() * 1000)
        self.clock_history.append(dict(self._left_ms))
        self.draw_offers.discard(OTHER[color])
        self.takeback_offers.clear()
        self._listener.moved(self)
        if ending := self._ending():
            self.finish(*ending)
            return
        self.begin_turn()
        if offering_draw:
            self._draw(color, yes=True)

    def _ending(self):
        board = self.board
        if board.is_variant_end():
            return "variantEnd", {"1-0": "white", "0-1": "black"}.get(board.result())
        if board.is_checkmate():
            return "mate", OTHER[self.turn]
        if board.is_stalemate():
            return "stalemate", None
        if board.is_insufficient_material() or board.is_fifty_moves() or board.is_repetition(5):
            return "draw", None
        return None

    def act(self, color, action):
        match action.split("/"):
            case ["draw", answer]:
                self._draw(color, answer in ("yes", "true"))
            case ["takeback", answer]:
                self._takeback(color, answer in ("yes", "true"))
            case ["resign" | "abort"] if not self.over and not self.both_moved:
                self.finish("aborted")
            case ["resign"] if not self.over:
                self.finish("resign", OTHER[color])
            case ["claim-victory"] if self._may_claim(color):
                self.finish("timeout", color)
            case ["claim-draw"] if self._may_claim(color):
                self.finish("timeout")
            case _:
                raise Refusal(f"This game does not allow {action} now")

    def _may_claim(self, color):
        due = time.monotonic() >= self.claimable_at.get(OTHER[color], float("inf"))
        return due and self.both_moved and not self.over

    def _draw(self, color, yes):
        if self.over:
            return
        if not yes:
            self._decline(self.draw_offers, color, f"{color.title()} declines draw")
        elif OTHER[color] in self.draw_offers or self.board.is_repetition(3):
            self.finish("draw")
        elif self._may_offer_draw(color):
            self._draw_offer_plies[color] = self.plies
            self.draw_offers.add(color)
            self._announce(f"{color.title()} offers draw")

    def _may_offer_draw(self, color):
        last = self._draw_offer_plies.get(color)
        too_soon = last is not None and self.plies - last <= PLIES_BETWEEN_DRAW_OFFERS
        return self.both_moved and not self.ai_level and not too_soon

    def _takeback(self, color, yes):
        if self.over:
            return
        if not yes:
            self._decline(self.takeback_offers, color, "Takeback declined")
        elif OTHER[color] in self.takeback_offers:
            self._rewind_for(OTHER[color])
        elif self.both_moved and self.ai_level:
            self._rewind_for(color)
        elif self.both_moved and color not in self.takeback_offers:
            self.takeback_offers.add(color)
            self._announce("Takeback sent")

    def _rewind_for(self, color):
        for _ in range(2 if self.turn == color else 1):
            self.board.pop()
            self.clock_history.pop()
        self._left_ms = dict(self.clock_history[-1])
        self.takeback_offers.clear()
        self.begin_turn()

    def _decline(self, offers, color, notice):
        if OTHER[color] in offers:
            offers.clear()
            self._announce(notice)

    def _announce(self, notice):
        self._listener.said(self, "player", "lichess", notice)
        self._listener.changed(self)

    def say(self, name, text, room):
        self.chat.append((room, name, text))
        self._listener.said(self, room, name, text)

    def flag(self):
        self._left_ms[self.turn] = 0
        cannot_mate = self.board.has_insufficient_material(not self.board.turn)
        self.finish("outoftime", None if cannot_mate else OTHER[self.turn])

    def finish(self, status, winner=None):
        if self.over:
            raise Refusal("The game is already over")
        self._left_ms = {each: self.left_ms(each) for each in COLORS}
        self.status, self.winner = status, winner
        self.draw_offers.clear()
        self.takeback_offers.clear()
        if self._timer:
            self._timer.cancel()
        self._listener.finished(self)

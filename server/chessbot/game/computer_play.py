"""What the computer does in its seat, once an engine has looked at the position."""

from dataclasses import dataclass, replace

from chessbot.game.agreements import answer_offer
from chessbot.game.computer import LEVELS, Computer, Strength
from chessbot.game.game import Game
from chessbot.game.outcome import SIDES, Side

_LOSING_CP = -150
_LEVEL_CP = 20
_EARLIEST_LEVEL_DRAW = 30
_MOVES_TO_COME = 30


@dataclass(frozen=True, slots=True)
class Advice:
    uci: str
    white_cp: int | None
    """How far White is ahead, in hundredths of a pawn, if the engine said."""


def seated(game: Game, computer: Computer) -> Game:
    for side in SIDES:
        if computer.plays(side) and not getattr(game.names, side):
            game = game.named(side, f"Computer, level {computer.level(side)}")
    return replace(game, computer=computer)


def strength_for(game: Game, side: Side) -> Strength:
    """That of its level, with less time to think when the clock is short."""
    strength = LEVELS[game.computer.level(side) or max(LEVELS)]
    left_ms = game.time_left_ms(side)
    if left_ms is None or game.clock is None:
        return strength
    share_s = left_ms / 1000 / _MOVES_TO_COME + game.clock.control.of(side).increment_s / 2
    return replace(strength, think_s=min(strength.think_s, share_s, left_ms / 1000 / 4))


def take_advice(game: Game, side: Side, advice: Advice) -> Game:
    """Answer an offer of a draw, and then move if it is this side's turn."""
    lead_cp = advice.white_cp
    if lead_cp is not None and side == "black":
        lead_cp = -lead_cp
    content = lead_cp is not None and _content_with_draw(game, lead_cp)
    if game.offer:
        game = answer_offer(game, side, game.offer.id, "accept" if content else "decline")
    if game.outcome or game.turn != side:
        return game
    return game.claim_draw() if content and game.can_claim_draw else game.play(side, advice.uci)


def _content_with_draw(game: Game, lead_cp: int) -> bool:
    played_out = game.board().fullmove_number >= _EARLIEST_LEVEL_DRAW
    return lead_cp <= (_LEVEL_CP if played_out else _LOSING_CP)

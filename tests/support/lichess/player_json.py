"""The JSON that a signed-in player is sent."""

import math
import time

from .game import COLORS, OTHER
from .terms import VARIANTS

# Lichess adds fields and types without notice, so a client must pass over these.
UNKNOWN_FIELD = {"notYetDocumented": {"piece": "♞"}}
UNKNOWN_LINE = {"type": "notYetDocumented", "piece": "♞"}
STATUS_IDS = {
    "started": 20,
    "aborted": 25,
    "mate": 30,
    "resign": 31,
    "stalemate": 32,
    "timeout": 33,
    "draw": 34,
    "outoftime": 35,
    "variantEnd": 60,
}


def present(**fields):
    """Lichess leaves out a field that has no value."""
    return {name: value for name, value in fields.items() if value is not None}


def variant(terms):
    name, short = VARIANTS[terms.variant]
    return {"key": terms.variant, "name": name, "short": short}


def perf_name(terms):
    return VARIANTS[terms.perf][0] if terms.perf in VARIANTS else terms.perf.title()


def status(game):
    return {"id": STATUS_IDS[game.status], "name": game.status}


def light_user(user):
    return present(id=user.id, name=user.name, title="BOT" if user.bot else None)


def compat(terms, source):
    return {"bot": False, "board": terms.suit_a_board(source)}


def game_state(game, king_takes_rook):
    increment_ms = game.terms.clock[1] * 1000 if game.terms.clock else 0
    state = present(
        type="gameState",
        moves=" ".join(game.moves(king_takes_rook)),
        wtime=game.left_ms("white"),
        btime=game.left_ms("black"),
        winc=increment_ms,
        binc=increment_ms,
        status=game.status,
        winner=game.winner,
    )
    state |= {f"{color[0]}draw": True for color in game.draw_offers}
    state |= {f"{color[0]}takeback": True for color in game.takeback_offers}
    if game.first_move_ms:
        state["expiration"] = {"idleMillis": game.idle_ms, "millisToMove": game.first_move_ms}
    return state | UNKNOWN_FIELD


def game_full(game, king_takes_rook):
    def player(user):
        if user is None:
            return {"aiLevel": game.ai_level}
        return {"title": None, **light_user(user), "rating": user.rating}

    terms, clock = game.terms, game.terms.clock
    return present(
        type="gameFull",
        id=game.id,
        variant=variant(terms),
        clock=clock and {"initial": clock[0] * 1000, "increment": clock[1] * 1000},
        daysPerTurn=terms.days,
        speed=terms.speed,
        perf={"name": perf_name(terms)},
        rated=terms.rated,
        createdAt=game.created_ms,
        **{color: player(game.players[color]) for color in COLORS},
        initialFen=terms.fen or "startpos",
        state=game_state(game, king_takes_rook),
        **UNKNOWN_FIELD,
    )


def opponent_gone(claimable_at):
    if claimable_at is None:
        return {"type": "opponentGone", "gone": False}
    wait_s = max(0, math.ceil(claimable_at - time.monotonic()))
    return {"type": "opponentGone", "gone": True, "claimWinInSeconds": wait_s}


def own_game(game, color):
    terms = game.terms
    if other := game.players[OTHER[color]]:
        opponent = {"id": other.id, "username": other.name, "rating": other.rating}
    else:
        opponent = {"id": None, "username": f"Stockfish level {game.ai_level}", "ai": game.ai_level}
    return present(
        fullId=game.full_ids[color],
        gameId=game.id,
        fen=game.board.fen(),
        color=color,
        lastMove=game.board.peek().uci() if game.plies else "",
        source=game.source,
        status=status(game),
        variant={"key": terms.variant, "name": VARIANTS[terms.variant][0]},
        speed=terms.speed,
        perf=terms.perf,
        rated=terms.rated,
        hasMoved=game.both_moved or (game.plies == 1 and game.turn != color),
        opponent=opponent,
        isMyTurn=not game.over and game.turn == color,
        secondsLeft=game.left_ms(color) // 1000 if terms.clock or terms.days else None,
        winner=game.winner,
        rating=game.players[color].rating,
    )


def game_event(kind, game, color):
    extras = {"compat": compat(game.terms, game.source), "id": game.id, **UNKNOWN_FIELD}
    return {"type": kind, "game": own_game(game, color) | extras}


def challenge(offer, site_url):
    def party(user):
        return {**light_user(user), "rating": user.rating, "online": True}

    terms = offer.terms
    if terms.clock:
        limit_s, increment_s = terms.clock
        show = f"{limit_s / 60:g}+{increment_s}"
        control = {"type": "clock", "limit": limit_s, "increment": increment_s, "show": show}
    elif terms.days:
        control = {"type": "correspondence", "daysPerTurn": terms.days}
    else:
        control = {"type": "unlimited"}
    reason = offer.decline_reason
    return present(
        id=offer.id,
        url=f"{site_url}/{offer.id}",
        status=offer.status,
        challenger=party(offer.challenger),
        destUser=party(offer.dest),
        variant=variant(terms),
        rated=terms.rated,
        speed=terms.speed,
        timeControl=control,
        color=offer.color,
        finalColor=offer.final_color,
        perf={"icon": "\ue017", "name": perf_name(terms)},
        initialFen=terms.fen,
        rematchOf=offer.rematch_of,
        declineReason=reason and f"No, thank you ({reason}).",
        # The form takes `tooFast`, but the event says `toofast`.
        declineReasonKey=reason and reason.lower(),
        **UNKNOWN_FIELD,
    )


def challenge_event(kind, offer, site_url):
    event = {"type": kind, "challenge": challenge(offer, site_url)}
    if kind == "challenge":
        event["compat"] = compat(offer.terms, "friend")
    return event

"""What anybody may read of a game."""

import chess.pgn

from .game import COLORS
from .player_json import UNKNOWN_FIELD, light_user, present, status, variant


def players(game):
    def player(user):
        if user is None:
            return {"aiLevel": game.ai_level}
        return {"user": light_user(user), "rating": user.rating}

    return {color: player(game.players[color]) for color in COLORS}


def summary(game):
    return present(
        id=game.id,
        variant=variant(game.terms),
        speed=game.terms.speed,
        perf=game.terms.perf,
        rated=game.terms.rated,
        initialFen=game.terms.fen,
        source=game.source,
        createdAt=game.created_ms,
        **UNKNOWN_FIELD,
    )


def progress(game):
    return present(
        fen=game.board.fen(),
        turns=game.board.ply(),
        player=game.turn,
        status=status(game),
        winner=game.winner,
        lastMove=game.board.peek().uci() if game.plies else None,
    )


def description(game):
    """The position is left out while the game goes on, as it would undo the delay."""
    return summary(game) | {"players": players(game)} | (progress(game) if game.over else {})


def position(game, ply, king_takes_rook):
    board = game.board.copy()
    while len(board.move_stack) > ply:
        board.pop()
    clocks_ms = game.clock_history[ply]
    return present(
        fen=board.fen(),
        lm=game.moves(king_takes_rook)[ply - 1] if ply else None,
        wc=clocks_ms["white"] // 1000,
        bc=clocks_ms["black"] // 1000,
    )


def featured(game):
    seats = [
        {"color": color, **player, "seconds": game.left_ms(color) // 1000}
        for color, player in players(game).items()
    ]
    data = {"id": game.id, "orientation": "white", "players": seats, "fen": game.board.fen()}
    return {"t": "featured", "d": data | UNKNOWN_FIELD}


def export(game):
    board, terms, clock = game.terms.board(), game.terms, game.terms.clock
    return summary(game) | present(
        variant=terms.variant,
        lastMoveAt=game.moved_ms,
        status=game.status,
        players=players(game),
        winner=game.winner,
        moves=" ".join(board.san_and_push(move) for move in game.board.move_stack),
        daysPerTurn=terms.days,
        clock=clock
        and {"initial": clock[0], "increment": clock[1], "totalTime": clock[0] + 40 * clock[1]},
    )


def pgn(game, site_url):
    record = chess.pgn.Game.from_board(game.board)
    undecided = "*" if game.status in ("started", "aborted") else "1/2-1/2"
    record.headers.update(
        Event=f"{'rated' if game.terms.rated else 'casual'} {game.terms.perf} game",
        Site=f"{site_url}/{game.id}",
        Result={"white": "1-0", "black": "0-1"}.get(game.winner, undecided),
        GameId=game.id,
        Variant=variant(game.terms)["name"],
        TimeControl="{}+{}".format(*game.terms.clock) if game.terms.clock else "-",
    )
    for color, user in game.players.items():
        record.headers[color.title()] = user.name if user else f"lichess AI level {game.ai_level}"
    return f"{record}\n\n\n"

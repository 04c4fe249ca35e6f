"""What tests in several folders need."""

import asyncio
import functools
import random
import shutil

import chess
import pytest

from chessbot.notation.pgn_reader import RecordedGame
from chessbot.profile import Profile, load_profile
from chessbot_simulator import virtual_time


def in_virtual_time(test):
    """Lets a test be a coroutine, in which waiting takes no time."""

    @functools.wraps(test)
    def run(*args, **kwargs):
        virtual_time.run(test(*args, **kwargs))

    return run


def stockfish():
    return (
        shutil.which("stockfish")
        or shutil.which("/usr/games/stockfish")
        or pytest.skip("No Stockfish: install the package `stockfish`.")
    )


def profile_with(name="reference", **tables):
    settings = load_profile(name).model_dump()
    for table, changes in tables.items():
        is_table = isinstance(changes, dict)
        settings[table] = (settings[table] or {}) | changes if is_table else changes
    return Profile.model_validate(settings)


def recorded(moves, fen=chess.STARTING_FEN):
    board = chess.Board(fen)
    return RecordedGame(fen, tuple(board.push_san(san).uci() for san in moves.split()), {})


def random_game(seed, plies):
    """Random legal moves, leaning to the kinds that give a robot the most to do."""
    rng, board = random.Random(seed), chess.Board()
    while len(board.move_stack) < plies and (moves := list(board.legal_moves)):
        weights = [
            20 if move.promotion or board.is_castling(move) or board.is_en_passant(move)
            else 3 if board.piece_type_at(move.from_square) == chess.PAWN
            else 1
            for move in moves
        ]  # fmt: skip
        board.push(rng.choices(moves, weights)[0])
    return RecordedGame(chess.STARTING_FEN, tuple(move.uci() for move in board.move_stack), {})


def positions(game):
    board = chess.Board(game.start_fen)
    for move in game.moves:
        board.push_uci(move)
        yield board.fen()


async def play(rig, game, seats, *moves):
    for move in moves:
        side = (await rig.store.games.get(game.id)).turn
        state = await rig.post(f"/api/games/{game.id}/moves", seats[side], move=move)
    return state


async def in_sync(rig):
    async with asyncio.timeout(600):
        while not (await rig.view()).in_sync:
            await asyncio.sleep(0.5)
    rig.world.advance(rig.world.now_us)
    assert rig.world.faults == []

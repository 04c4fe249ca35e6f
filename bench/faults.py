"""Seeded random games under injected faults: python bench/faults.py [GAMES [KINDS [FIRST]]]."""

import random
import sys
import tempfile
from collections import Counter
from pathlib import Path

import chess
import chess.pgn

from chessbot.cli.simulation.mischief import KINDS
from chessbot.cli.simulation.replaying import Options, replay_game
from chessbot.game.pgn_reader import read_game
from chessbot.profile import load_profile
from chessbot_simulator import virtual_time

_HALF_MOVES = 60


def random_pgn(seed: int) -> str:
    rng, board = random.Random(seed), chess.Board()
    while board.ply() < _HALF_MOVES and (moves := list(board.legal_moves)):
        weights = [4 if board.is_zeroing(move) else 1 for move in moves]
        board.push(rng.choices(moves, weights)[0])
    return str(chess.pgn.Game.from_board(board))


def main(games: str = "200", kinds: str = "all", first: str = "1") -> None:
    faults = KINDS if kinds == "all" else tuple(kinds.split(","))
    injected: Counter[str] = Counter()
    failures = 0
    for seed in range(int(first), int(first) + int(games)):
        pgn, options = random_pgn(seed), Options(seed=seed, faults=faults)
        recorded = read_game(pgn.encode(), 1)
        outcome = virtual_time.run(replay_game(recorded, load_profile("reference"), options))
        injected.update(outcome.report["faults_injected_by_kind"])
        if outcome.failure:
            failures += 1
            file = Path(tempfile.gettempdir()) / f"chessbot-{seed}.pgn"
            file.write_text(pgn)
            again = f"chessbot replay {file} --faults {kinds} --seed {seed}"
            print(f"{outcome.failure} To see it again: {again}", flush=True)
    print(f"{int(games) - failures} of {games} games ended right. Faults: {dict(injected)}")
    sys.exit(bool(failures))


if __name__ == "__main__":
    main(*sys.argv[1:])

"""Prints the figures in docs/performance.md: python bench/motion.py [FILE.pgn]."""

import random
import subprocess
import sys
import time
from itertools import count
from pathlib import Path

import chess
import numpy as np
from floor import floor_seconds

from chessbot.game import SIDES
from chessbot.harness.replay import Options, ReplayResult, replay_game
from chessbot.notation.pgn_reader import PgnError, RecordedGame, read_game
from chessbot.planning import position_of, reconcile, starting_layout
from chessbot.profile import Machine, load_profile
from chessbot_simulator import virtual_time
from chessbot_simulator.chip import interpreter
from chessbot_simulator.flash import SLOT, flashed

HERE = Path(__file__).resolve().parent


def read_games(path: Path) -> list[RecordedGame]:
    games, data = [], path.read_bytes()
    for number in count(1):
        try:
            games.append(read_game(data, number))
        except PgnError as error:
            print(f"Measuring {len(games)} games of {path.name}. {error}", file=sys.stderr)
            break
    return games


def replay(game: RecordedGame, options: Options, name: str = "reference") -> ReplayResult:
    outcome = virtual_time.run(replay_game(game, load_profile(name), options))
    if outcome.failure:
        sys.exit(outcome.failure)
    return outcome


def show(figure: str, value: str) -> None:
    print(f"{figure:<56}{value}", flush=True)


def moves_and_resets(games: list[RecordedGame], name: str) -> None:
    began_s = time.perf_counter()
    outcomes = [replay(game, Options(reset=True), name) for game in games]
    real_s = time.perf_counter() - began_s
    seconds, plies, resets_s = (
        sum(outcome.report[key] for outcome in outcomes)
        for key in ("seconds", "plies", "reset_seconds")
    )
    floor_s = sum(floor_seconds(Machine.of(load_profile(name)), game) for game in games)
    show(f"A half-move on {name}", f"{seconds / plies:.2f} s")
    show("  over the floor", f"{seconds / floor_s:.3f} times")
    show(f"A reset on {name}", f"{resets_s / len(games):.1f} s")
    show("Simulation speed", f"{sum(each.end_us for each in outcomes) / 1e6 / real_s:.0f} x")


def waits(games: list[RecordedGame]) -> None:
    means_s = [replay(game, Options(pickup_s=2)).report["mean_wait_seconds"] for game in games]
    mean_s = np.average(means_s, weights=np.array([len(game.moves) for game in games]))
    show("The wait for a move picked up 2 s earlier", f"{mean_s:.2f} s")


def reading(games: list[RecordedGame]) -> None:
    reports = [replay(game, Options(hands=SIDES)).report for game in games]
    moves = np.array([report["moves_by_hand"] for report in reports])
    mean_s = np.average([report["mean_read_seconds"] for report in reports], weights=moves)
    show("Reading a move made by hand", f"{mean_s:.2f} s")
    show("  questions", f"{sum(report['questions'] for report in reports)} in {moves.sum()} moves")


def planning(games: list[RecordedGame], name: str) -> None:
    machine, times_s = Machine.of(load_profile(name)), []
    for game in games:
        board, layout, carriage = chess.Board(game.start_fen), starting_layout(machine), (0.0, 0.0)
        for move in game.moves:
            board.push_uci(move)
            began_s = time.perf_counter()
            carries = reconcile(machine, layout, position_of(board.fen()), carriage)
            times_s.append(time.perf_counter() - began_s)
            for carry in carries:
                layout, carriage = carry.applied_to(layout), carry.end
    show(f"Planning a move on {name}, p99", f"{1000 * np.percentile(times_s, 99):.1f} ms")


def firmware_work(name: str) -> None:
    with flashed(load_profile(name).for_firmware(), "micropython") as flash:
        command = [*interpreter("micropython"), str(HERE / "firmware_work.py"), SLOT]
        share = float(subprocess.check_output(command, cwd=flash))
    show(f"The firmware's work at full speed, on {name}", f"{share:.2%} of a core")


def firmware_heap() -> None:
    rng, board = random.Random(1), chess.Board()
    while len(board.move_stack) < 300:
        board.push(rng.choice(list(board.legal_moves)))
        if board.is_game_over():
            board.reset()
    game = RecordedGame(chess.STARTING_FEN, tuple(move.uci() for move in board.move_stack), {})
    report = replay(game, Options(runtime="micropython")).report
    early, late = (report[f"heap_bytes_{when}"] / 1000 for when in ("early", "late"))
    show("Its heap over 300 half-moves, first and last quarter", f"{early:.1f} and {late:.1f} kB")
    show("  collections forced while moving", str(report["forced_collections_while_moving"]))


def main() -> None:
    games = read_games(Path(sys.argv[1]) if sys.argv[1:] else HERE / "games.pgn")
    if not any(game.moves for game in games):
        sys.exit("There are no moves to measure.")
    print("All figures are simulated, or taken on this computer; none is from hardware.")
    planning(games, "reference")
    planning(games, "club")
    for name in ("reference", "scara", "parallelogram", "five-bar", "delta"):
        firmware_work(name)
    moves_and_resets(games, "reference")
    moves_and_resets(games, "club")
    waits(games)
    reading(games)
    firmware_heap()


if __name__ == "__main__":
    main()

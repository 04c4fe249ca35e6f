"""Short random games, with all options drawn at random together, from one seed each.

python bench/faults.py [RUNS [FIRST_SEED [PROCESSES]]]

Every third seed draws a machine like those that other people have built.
"""

import random
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import Any

import chess
import chess.pgn

from chessbot.game import Side
from chessbot.harness.fault_injector import noticeable
from chessbot.harness.replay import Options, replay_game
from chessbot.notation.pgn_reader import read_game
from chessbot.profile import (
    Machine,
    Profile,
    ProfileError,
    checked_profile,
    load_profile,
    write_profile,
)
from chessbot_simulator import virtual_time

_HALF_MOVES = 14
_H_BOTS = ["reference", "large", "compact", "staunton", "club", "club"]
_ARMS = ["scara", "parallelogram", "five-bar", "delta"]
_OTHERS = ["corexy-reed", "corexy-servo", "cartesian"]
_SIDES = ["left", "right", "near", "far"]
_MAGNETS: list[dict[str, Any]] = [
    {},
    {"hold_duty": 0.4},
    {"kind": "electromagnet"},
    {"kind": "servo", "up_us": 2000, "down_us": 1100, "settle_ms": 200},
]
_LAGS_MM = [0, 0, 0, 1, 2, 4]
_HANDS: list[tuple[Side, ...]] = [(), (), ("white",), ("white",), ("black",), ("white", "black")]
_PIECES = ["king", "queen", "rook", "bishop", "knight", "pawn"]
_SUMMED = ["plies", "faults_injected", "mistakes_made", "mistakes_missed", "needless_homings"]


def random_pgn(rng: random.Random) -> str:
    """Rich in captures and promotions. One in four starts late in a game."""
    board = chess.Board()
    skipped = rng.choice([0, 0, 0, rng.randrange(20, 80)])
    while board.ply() < skipped + _HALF_MOVES and (moves := list(board.legal_moves)):
        weights = [
            1 + 2 * board.is_zeroing(move) + 6 * board.is_capture(move) + 9 * bool(move.promotion)
            for move in moves
        ]
        board.push(rng.choices(moves, weights)[0])
    moves = [board.pop() for _ in board.move_stack[-_HALF_MOVES:]]
    game = chess.pgn.Game.from_board(chess.Board(board.fen()))
    game.add_line(reversed(moves))
    return str(game)


def random_profile(rng: random.Random) -> Profile:
    """One that the server accepts."""
    while True:
        tables = load_profile(rng.choice(_H_BOTS * 2 + _ARMS)).model_dump()
        tables["magnet"] |= rng.choice(_MAGNETS)
        tables["pieces"]["lag_mm"] = rng.choice(_LAGS_MM)
        with suppress(ProfileError):
            return checked_profile(tables, "drawn")


def random_other_profile(rng: random.Random) -> Profile:
    """A built-in one, or its parts put together in another way."""
    if rng.random() < 0.4:
        return load_profile(rng.choice(_OTHERS))
    while True:
        tables = load_profile(rng.choice(_OTHERS)).model_dump()
        square_mm, sides = (
            tables["board"]["square_mm"],
            rng.sample(_SIDES, rng.choice([0, 1, 2, 4])),
        )
        left, right, near, far = (square_mm * (1.6 if side in sides else 0.7) for side in _SIDES)
        tables["board"]["a1_mm"] = [left, near]
        tables["mechanism"] |= {
            "kind": rng.choice(["hbot", "corexy", "cartesian"]),
            "home": rng.choice(["a1", "a8", "h1", "h8"]),
            "travel_mm": [left + 7 * square_mm + right, near + 7 * square_mm + far],
        }
        tables["storage"] = {"sides": sides, "overflow": rng.choice(["bin", "hand"])}
        tables["storage"]["bin_mm"] = [2, near + 3.5 * square_mm]
        magnet = load_profile(rng.choice(["reference", *_OTHERS])).magnet.model_dump()
        tables["magnet"] = magnet | {"pin": tables["magnet"]["pin"]}
        ir = load_profile("reference").model_dump()["sensor"] | {"pin": 39}
        tables["sensor"] = rng.choice([tables["sensor"], tables["sensor"], {"kind": "none"}, ir])
        with suppress(ProfileError):
            return checked_profile(tables, "drawn")


def random_set(rng: random.Random, profile: Profile) -> Profile:
    """The same machine, with each kind of piece anywhere in the range that its profile allows."""
    tables = profile.model_dump()
    ranges_mm = map(profile.pieces.width_range_mm, "kqrbnp")
    widths_mm = [rng.choice([*each, round(rng.uniform(*each), 1)]) for each in ranges_mm]
    tables["pieces"] |= {"base_mm": None, "bases_mm": dict(zip(_PIECES, widths_mm, strict=True))}
    return Profile.model_validate(tables)


def run(seed: int) -> tuple[dict[str, Any], str | None]:
    """Its report, and what went wrong."""
    rng = random.Random(seed)
    pgn, profile = random_pgn(rng), (random_profile if seed % 3 else random_other_profile)(rng)
    machine, hands = Machine.of(profile), rng.choice(_HANDS)
    hands, kinds = hands if machine.sensor.sees_squares else (), noticeable(machine)
    options = Options(
        seed=seed,
        as_built=random_set(rng, profile) if rng.random() < 0.6 else profile,
        faults=rng.choice([(), kinds, kinds, (rng.choice(kinds),)]),
        hands=hands,
        mistakes=bool(hands) and rng.random() < 0.75,
        reset=rng.random() < 0.15,
    )
    outcome = virtual_time.run(replay_game(read_game(pgn.encode(), 1), profile, options))
    again = outcome.failure and _command(pgn, profile, options)
    return outcome.report, again and f"{outcome.failure} To see it again: {again}"


def _command(pgn: str, profile: Profile, options: Options) -> str:
    stem = Path(tempfile.gettempdir()) / f"chessbot-{options.seed}"
    Path(f"{stem}.pgn").write_text(pgn)
    Path(f"{stem}.toml").write_text(write_profile(profile))
    Path(f"{stem}-built.toml").write_text(write_profile(options.as_built or profile))
    words = [f"chessbot replay {stem}.pgn --machine {stem}.toml --as-built {stem}-built.toml"]
    words += [f"--seed {options.seed}"] + ["--reset"] * options.reset
    if options.faults:
        words.append(f"--faults {','.join(options.faults)}")
    if options.hands:
        words.append(f"--hands {'both' if len(options.hands) > 1 else options.hands[0]}")
    return " ".join(words + ["--mistakes"] * options.mistakes)


def main(runs: int = 500, first: int = 1, processes: int = 2) -> None:
    totals: Counter[str] = Counter()
    with ProcessPoolExecutor(processes) as pool:
        for report, failure in pool.map(run, range(first, first + runs)):
            totals.update({key: report.get(key, 0) for key in _SUMMED}, failures=bool(failure))
            if failure:
                print(failure, flush=True)
    print(f"{runs - totals['failures']} of {runs} runs ended right.")
    print(", ".join(f"{key}: {totals[key]}" for key in _SUMMED))
    sys.exit(bool(totals["failures"]))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))

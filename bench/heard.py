"""Prints the figures for heard moves in docs/move-text.md: python bench/heard.py FILE.jsonl.

Each line has a `fen`, the `move` that was meant as UCI, what a recogniser `heard`, and perhaps its
`alternatives`.
"""

import json
import sys
from collections import Counter
from pathlib import Path

import chess

from chessbot.game import AmbiguousMove, GameError, MisheardMove
from chessbot.game.move_text import read_spoken_move

FOUND = ("understood", "the first guess", "the second or third guess")
LOST = ("read as another move", "not among the guesses", "refused with no guess")


def outcome(fen: str, meant: str, heard: str, alternatives: list[str]) -> str:
    try:
        read = [read_spoken_move(chess.Board(fen), heard, alternatives).uci()]
    except AmbiguousMove as question:
        read = question.candidates
    except MisheardMove as question:
        if meant not in question.candidates:
            return "not among the guesses"
        first = meant == question.candidates[0]
        return "the first guess" if first else "the second or third guess"
    except GameError:
        return "refused with no guess"
    return "understood" if meant in read else "read as another move"


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    samples = [json.loads(line) for line in Path(sys.argv[1]).read_text("utf-8").splitlines()]
    counts = Counter(
        outcome(each["fen"], each["move"], each["heard"], each.get("alternatives", []))
        for each in samples
    )
    for name in FOUND + LOST:
        print(f"{counts[name]:4} {name}")
    print(f"{sum(counts[name] for name in FOUND)} of {len(samples)} right or among the three")


if __name__ == "__main__":
    main()

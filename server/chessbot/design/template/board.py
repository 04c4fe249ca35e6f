"""What the template shows: squares, slots, the bin, the travel and the glass, from above."""

from collections.abc import Iterator, Mapping

import chess

from chessbot.design.box import Box
from chessbot.design.frame import home_corner
from chessbot.design.glass import bin_opening_mm
from chessbot.design.template.marks import (
    BOLD,
    DASHED,
    PLAIN,
    THIN,
    Line,
    Mark,
    Ring,
    Template,
    Text,
    cross,
    outline,
)
from chessbot.profile import Machine, Point
from chessbot.profile.mechanisms import Gantry
from chessbot.profile.sensors import PLACING_MM
from chessbot.profile.storage_rows import STORED_KINDS

_LETTERS_MM = 3.0
_LONGEST_NAME = 30
_SPARES = {"Q": "white queen", "q": "black queen"}


def board_template(
    name: str, machine: Machine, glass: Box, pieces: Mapping[Point, str], can_work: bool
) -> Template:
    travel = Box(0, 0, *machine.profile.mechanism.travel_mm)
    marks: list[Mark] = [outline(glass.corners, THIN), outline(travel.corners, DASHED)]
    marks += [*_squares(machine), *_slots(machine, pieces), *_bin(machine)]
    drawn = Box.around(
        corner for mark in marks if not isinstance(mark, Text) for corner in mark.box.corners
    )
    marks += _landmarks(machine, drawn)
    key = "Dashed: the travel. Outermost line: the least glass. A hatched corner: a dark square."
    title = _printable(name) + ("" if can_work else " (CANNOT WORK: do not build it)")
    return Template(title, drawn.grown(3, 2 * _LETTERS_MM), marks, key, _advice(machine))


def _squares(machine: Machine) -> Iterator[Mark]:
    at, turn = machine.point_at, machine.board.rotation_deg
    for edge in (count - 0.5 for count in range(9)):
        yield Line([at(edge, -0.5), at(edge, 7.5)], PLAIN)
        yield Line([at(-0.5, edge), at(7.5, edge)], PLAIN)
    size_mm = min(_LETTERS_MM, machine.square_mm / 12)
    for square, centre in enumerate(machine.squares):
        rank, file = divmod(square, 8)
        yield from cross(centre, PLACING_MM)
        yield Text(at(file - 0.46, rank - 0.45), chess.square_name(square), size_mm, "left", turn)
        if (file + rank) % 2 == 0:
            for inset in (0.35, 0.4, 0.45):
                yield Line([at(file + inset, rank + 0.5), at(file + 0.5, rank + inset)], THIN)
        if not machine.sensor.measures:
            yield Ring(centre, machine.profile.pieces.widest_mm, THIN)


def _slots(machine: Machine, pieces: Mapping[Point, str]) -> Iterator[Mark]:
    base_mm = max(map(machine.profile.pieces.width_mm, STORED_KINDS))
    size_mm = min(_LETTERS_MM, base_mm / 7)
    for number, (x, y) in enumerate(machine.slots, 1):
        spare = _SPARES.get(pieces.get((x, y), ""))
        yield Ring((x, y), base_mm, BOLD if spare else THIN)
        yield from cross((x, y), PLACING_MM)
        yield Text((x, y + base_mm / 4), str(number), size_mm)
        if spare:
            yield Text((x, y - base_mm / 4 - size_mm / 4), spare, 0.75 * size_mm)


def _bin(machine: Machine) -> Iterator[Mark]:
    if machine.bin:
        (x, y), opening_mm = machine.bin, bin_opening_mm(machine)
        yield Ring(machine.bin, opening_mm, BOLD)
        yield from cross(machine.bin, PLACING_MM)
        yield Text((x, y + opening_mm / 4), "bin", _LETTERS_MM)


def _landmarks(machine: Machine, drawn: Box) -> Iterator[Mark]:
    """Their names stand beyond all else, as a square or a slot may cover a corner."""
    mechanism = machine.profile.mechanism
    names: dict[Point, list[str]] = {(0, 0): ["origin (0, 0)"]}
    if isinstance(mechanism, Gantry):
        home = "home: the magnet is here as both switches close"
        names.setdefault(home_corner(mechanism), []).append(home)
    else:
        names[0, 0].append("the mechanism's base is at ({:g}, {:g})".format(*mechanism.base_mm))
    for (x, y), words in names.items():
        baseline = drawn.far + _LETTERS_MM / 2 if y else drawn.near - 1.5 * _LETTERS_MM
        yield Ring((x, y), 2 * PLACING_MM, BOLD)
        yield Line([(x, y), (x, baseline)], THIN)
        beside = x - 1 if x else 1, baseline
        yield Text(beside, "; ".join(words), _LETTERS_MM, "right" if x else "left")


def _advice(machine: Machine) -> str:
    if machine.sensor.measures:
        return "The IR sensor looks up through the glass: paper cannot stay under it or on it."
    return f"Keep the rings on the board: pieces must stand within {PLACING_MM:g} mm of a centre."


def _printable(name: str) -> str:
    """A file's name may hold what XML cannot, or be wider than a page."""
    shown = "".join(letter if letter.isprintable() else "?" for letter in name)
    return shown if len(shown) <= _LONGEST_NAME else f"{shown[: _LONGEST_NAME - 1]}…"

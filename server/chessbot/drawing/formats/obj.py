"""Wavefront OBJ, seen from above: its `l` records, or failing those each object's vertices."""

from collections.abc import Iterator

from chessbot.drawing.formats.text import Lines, number, quoted
from chessbot.drawing.sketch import Sketch
from chessbot.drawing.track import DrawingError

_UNIT_MM = 100
_OF_NO_SHAPE = {"vn", "vt", "vp", "g", "s", "usemtl", "mtllib"}


def read(lines: Lines) -> Sketch:
    in_order, joined = Sketch(_UNIT_MM), Sketch(_UNIT_MM)
    vertices: list[complex] = []
    heights, lifted = set[float](), True
    for line, (record, *words) in _records(lines):
        if record == "v":
            if len(words) < 3:
                raise DrawingError("a vertex needs X, Y and Z. Give all three.", line)
            x, y, z = (number(word, line) for word in words[:3])
            vertices.append(complex(x, -z))
            heights.add(y)
            in_order.add(line, vertices[-1], lifted)
            lifted = False
        elif record == "o":
            lifted = True
        elif record == "l":
            for index, word in enumerate(words):
                joined.add(line, _vertex(vertices, word, line), lifted=not index)
        elif record not in _OF_NO_SHAPE:
            raise DrawingError(
                f"{quoted(record)} is not supported. Export only vertices and edges.", line
            )
    sketch = joined or in_order
    if len(heights) > 1 and len({vertex.imag for vertex in vertices}) == 1:
        sketch.notes.append("Every Z is the same, so from above it is a line. Export it with Y up.")
    return sketch


def _records(lines: Lines) -> Iterator[tuple[int, list[str]]]:
    words: list[str] = []
    for line, text in lines:
        text = text.partition("#")[0].rstrip()
        words += text.removesuffix("\\").split()
        if words and not text.endswith("\\"):
            yield line, words
            words = []
    if words:
        yield line, words


def _vertex(vertices: list[complex], word: str, line: int) -> complex:
    index = number(word.partition("/")[0], line)
    if not (index.is_integer() and 1 <= abs(index) <= len(vertices)):
        raise DrawingError(
            f"there is no vertex {index:g} among the {len(vertices)} above. Count them from 1.",
            line,
        )
    return vertices[int(index) - (index > 0)]

"""Sand tables' `.thr`: an angle clockwise from +y, never wrapped, and a radius from 0 to 1."""

import math

from chessbot.drawing.formats.text import Lines, number, quoted
from chessbot.drawing.sketch import Sketch
from chessbot.drawing.track import DrawingError

_ROUNDING = 0.01  # by which the programs that write these files overshoot


def read(lines: Lines) -> Sketch:
    sketch, last_theta = Sketch(fills_circle=True), 0.0
    for line, text in lines:
        words = text.partition("#")[0].partition("//")[0].split()
        if not words:
            continue
        if len(words) != 2:
            raise DrawingError(
                f"{quoted(text)} is not theta and rho. Write two numbers with a space between.",
                line,
            )
        theta, rho = number(words[0], line), number(words[1], line)
        if not -_ROUNDING <= rho <= 1 + _ROUNDING:
            raise DrawingError(f"rho is {rho:g}. Keep it between 0 and 1.", line)
        point = min(max(rho, 0), 1) * complex(math.sin(theta), math.cos(theta))
        sketch.add(line, point, sweep=last_theta - theta)
        last_theta = theta
    return sketch

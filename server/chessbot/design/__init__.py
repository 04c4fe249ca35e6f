"""The maths of choosing a mechanism's sizes and motors. Only `chessbot mechanism` uses it."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

GRAVITY_M_S2 = 9.81


class DesignError(Exception):
    """A study cannot be made. The message is one line, with the cause and the remedy."""

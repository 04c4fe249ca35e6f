"""Games that are played on Lichess, by its Board API. Lichess decides, and the store mirrors it."""

from chessbot.lichess.service import Lichess
from chessbot.lichess.site import Site, Unavailable

__all__ = ["Lichess", "Site", "Unavailable"]

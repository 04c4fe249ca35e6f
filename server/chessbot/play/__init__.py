"""Games as they are played: time passes, and players come and go."""

from chessbot.play.attendance import Attendance
from chessbot.play.referee import Referee

__all__ = ["Attendance", "Referee"]

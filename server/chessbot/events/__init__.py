"""What is passed on but not stored: wake-ups, and who is connected."""

from chessbot.events.presence import Presence
from chessbot.events.topics import Topic
from chessbot.events.wake_ups import WakeUps

__all__ = ["Presence", "Topic", "WakeUps"]

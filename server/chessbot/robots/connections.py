"""Which robots are online, on any process, and what each last reported."""

import asyncio

from chessbot.events import Presence, topics
from chessbot.robots.protocol import Report
from chessbot.robots.robot import Robot

_GRACE_S = 6.0


class Connections:
    def __init__(self, presence: Presence) -> None:
        self._presence = presence
        self._expiries: dict[str, asyncio.TimerHandle] = {}

    def report(self, name: str) -> Report | None:
        """The robot's latest report, or None if it is offline."""
        text = self._presence.text(_key(name))
        return Report.model_validate_json(text) if text else None

    def is_online(self, name: str) -> bool:
        return _key(name) in self._presence

    def heard(self, robot: Robot, report: Report, hold_s: float) -> None:
        key = _key(robot.name)
        if robot.name in self._expiries:
            self._expiries[robot.name].cancel()
        self._expiries[robot.name] = asyncio.get_running_loop().call_later(
            hold_s + _GRACE_S, self._presence.withdraw, key
        )
        text = report.model_dump_json(exclude={"found"})
        self._presence.post_latest(
            key, text, topics.game(robot.game_id), topics.table(robot.game_id)
        )


def _key(name: str) -> str:
    return f"robot:{name}"

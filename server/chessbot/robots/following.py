"""Following a game: which position to show next, and the next carry towards it."""

from dataclasses import dataclass

from chessbot.game import Game
from chessbot.planning import Carry, Layout, Position, reconcile
from chessbot.robots.robot import Robot
from chessbot.robots.state import Target

_FAR_BEHIND_PLIES = 8


def next_target(robot: Robot, game: Game) -> Target:
    """Move by move, or straight to the present when far behind or after a takeback.

    Someone who steps through a game wants only the position at which they stop.
    """
    now, target = len(game.plies), robot.seating.target
    if (earlier := robot.seating.earlier_ply(game)) is not None:
        return Target(earlier, game.fen_at(min(earlier, now)))
    if robot.seating.looking_back or (game.script and not game.script.playing):
        return Target.of(game)
    if target is None or target.ply > now or game.fen_at(target.ply) != target.fen:
        return Target.of(game)
    while target.ply < now and robot.has_laid_out(target.fen):
        ply = now if now - target.ply > _FAR_BEHIND_PLIES else target.ply + 1
        target = Target(ply, game.fen_at(ply))
    return target


@dataclass
class Plan:
    """The carries from one layout to a position. It is kept only to save working it out again."""

    layout: Layout
    position: Position
    carries: list[Carry]

    @classmethod
    def make(cls, robot: Robot, position: Position) -> "Plan":
        layout = robot.pieces.layout
        return cls(layout, position, reconcile(robot.machine, layout, position, robot.carriage.at))

    def carry_from(self, robot: Robot, position: Position) -> Carry | None:
        """None unless the robot is on its way through this plan."""
        layout = self.layout
        for carry in self.carries if position == self.position else ():
            on_table = [index for index, (_, at) in enumerate(layout) if at != robot.machine.bin]
            if tuple(layout[index] for index in on_table) == robot.pieces.layout:
                return carry._replace(piece=on_table.index(carry.piece))
            layout = carry.applied_to(layout)
        return None

"""The server's decisions with no store, no network and no firmware: the test makes the reports."""

from chessbot.game import Game
from chessbot.robots import Robot, commands
from chessbot.robots.protocol import VERSION, Report
from chessbot.robots.reports import absorb
from chessbot.robots.scheduler import Situation
from chessbot.robots.workers import Worker
from support import profile_with

PROFILE = profile_with()


class PaperRobot:
    def __init__(self, fen=None, at_board=()):
        self.game, self.said = Game.new(fen), {"protocol": VERSION, "boot": 1}
        self.robot = commands.show(Robot.new("paper", PROFILE), self.game, at_board)
        self._worker = Worker()
        self.report()

    def command(self, change, *arguments):
        self.robot = change(self.robot, *arguments)

    def play(self, moves):
        for move in moves.split():
            self.game = self.game.play(self.game.turn, move)

    def report(self, **news):
        self.said |= news
        self.robot = absorb(self.robot, Report(**self.said))

    def restart(self):
        self.said = {"protocol": VERSION, "boot": self.said["boot"] + 1}
        self.report()

    def decide(self):
        """The order that stands, if any."""
        game = self.game if self.robot.game_id else None
        self.robot = self._worker.decide_here(self.robot, Situation(game))
        return self.robot.order_to_send

    def obey(self, found="", **news):
        order = self.robot.order_to_send
        progress = dict.fromkeys(("received", "done", "checked"), order.id)
        homed = order.kind == "home" or self.said.get("homed", False)
        self.report(**progress | {"found": found, "homed": homed, "fault": ""} | news)

    def work(self):
        """Obey until it has nothing to do, or needs its sensor. Gives the orders' kinds."""
        kinds = []
        while (order := self.decide()) and order.kind != "scan":
            kinds.append(order.kind)
            self.obey()
        return kinds

    @property
    def task(self):
        return self.robot.activity.run and self.robot.activity.run.task.name

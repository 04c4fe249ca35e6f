"""Decides what a robot does next. Every order and every question begins here."""

import hashlib
import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from chessbot.drawing.strokes import Stroke
from chessbot.game import Game
from chessbot.planning import Carry, MissingPieces, NoRoute, Position, position_of, shows
from chessbot.profile import Machine
from chessbot.robots import commands, drift
from chessbot.robots.catalogue import Fault
from chessbot.robots.errands import RECIPES
from chessbot.robots.following import Plan, next_target
from chessbot.robots.parking import parked
from chessbot.robots.procedures import drawing, handwork, placing
from chessbot.robots.procedures.board_check import check_board, roll_call
from chessbot.robots.procedures.homing import homing
from chessbot.robots.procedures.recovery import settle_doubt, take_bearings, trust_placing
from chessbot.robots.procedures.route import carry_if_clear
from chessbot.robots.procedures.storage import search_storage
from chessbot.robots.protocol import Order
from chessbot.robots.robot import Robot
from chessbot.robots.sensing import sensing_of
from chessbot.robots.state import Handwork, Job, PieceId, Question
from chessbot.robots.state.activity import Run, Task
from chessbot.robots.steps import Procedure, next_step
from chessbot_firmware import release

_ON_THE_SPOT_MM = 1.0


class Situation(NamedTuple):
    """What a decision needs from the store, besides the robot."""

    game: Game | None = None
    stroke: Stroke | None = None  # at the cursor of the drawing under way


class _Work(NamedTuple):
    task: Task
    procedure: Callable[[Robot], Procedure[Robot]]


class Scheduler:
    """For one robot. It does no I/O, and keeps nothing that it could not work out again."""

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self._plan: Plan | None = None

    def decide(self, robot: Robot, situation: Situation) -> Robot:
        """The robot with a new order or question, if there is anything to do."""
        activity, seating, game = robot.activity, robot.seating, situation.game
        if robot.link.at_work:
            return robot
        if robot.link.reads < self.machine.profile.revision:
            if not activity.has_errand("update"):
                return robot.halted(Fault.old_firmware)
        elif robot.link.profile_id not in ("", self.machine.settings["profile_id"]):
            return robot.ordered(Order(kind="configure", settings=self.machine.settings))
        if seating.pressed or seating.at_rest:
            robot = robot.having(replace(seating, pressed=False, at_rest=False))
            if game and robot.awaits_hand(game):
                robot = commands.done(robot, game, game.turn, unasked=not seating.pressed)
            return self.decide(robot, situation)
        if robot.halt or activity.question or seating.played:
            return robot
        if not (activity.errand or seating.target):
            return robot
        if not robot.carriage.homed and _needs_home(robot):
            return self._pursue(_Work(Task("homing"), homing), robot, situation)
        if activity.being_drawn:
            return drawing.go_on(robot, activity.being_drawn, situation.stroke)
        if activity.errand:
            return self._pursue(_for_errand(robot, activity.errand.kind), robot, situation)
        if game and robot.pieces.board_unsure and not activity.run:
            robot = robot.having(seating.aiming_at(next_target(robot, game)))
        if look := _next_look(robot):
            return self._pursue(look, robot, situation)
        return self._show(robot, situation)

    def _pursue(self, work: _Work, robot: Robot, situation: Situation) -> Robot:
        """Take the procedure one step further. If that ends it, go on to whatever is next."""
        run = robot.activity.run
        if run is None or (run.task, run.code_version) != (work.task, _code_version()):
            run = Run(work.task, _code_version(), robot.carriage.at)
            robot = robot.having(replace(robot.activity, run=run))
        step = next_step(work.procedure(robot), run.findings)
        if isinstance(step, Order):
            return robot.ordered(Job(step, for_procedure=True))
        if isinstance(step, Question):
            return robot.asking(step)
        finished = step.afresh()
        return self.decide(finished, situation) if finished.machine is self.machine else finished

    def _show(self, robot: Robot, situation: Situation) -> Robot:
        """Work towards the game's position, or with no game towards the target."""
        seating, game = robot.seating, situation.game
        if game:
            pickup = seating.pickup if seating.pickup and seating.pickup.fen == game.fen else None
            seating = replace(seating, pickup=pickup, target=next_target(robot, game))
            if seating.earlier_ply(game) is None:
                seating = replace(seating, looking_back=None)
        assert seating.target
        robot, position = robot.having(seating), position_of(seating.target.fen)
        to_fetch = handwork.to_fetch(robot, position)
        position = {square: position[square] for square in position.keys() - to_fetch.keys()}
        to_take: tuple[PieceId, ...] = ()
        if not shows(self.machine, robot.pieces.layout, position):
            to_take = handwork.to_take(robot, position)
            asks_first = not to_fetch and any(_is_wanted(robot, it, position) for it in to_take)
            try:
                carry = None if asks_first else self._next_carry(robot, position)
            except NoRoute:
                return robot.afresh().halted(Fault.no_route)
            except MissingPieces:
                return robot.afresh().halted(Fault.too_few_pieces)
            if carry:
                return self._carry(robot.afresh(), carry, situation)
        if robot.pieces.unseen:  # only now, so that it does not keep the reply waiting
            return self._pursue(_Work(Task("roll call"), roll_call), robot, situation)
        if to_fetch or to_take:
            work = Handwork(to_take, tuple(sorted(to_fetch.items())))
            return self._pursue(_by_hand(work), robot, situation)
        if drift.is_due_to_home(robot, between_moves=True) and not robot.link.carrying:
            return self.decide(robot.having(robot.carriage.lost()), situation)
        return parked(robot, game) if game else robot.having(seating.aiming_at(None))

    def _carry(self, robot: Robot, carry: Carry, situation: Situation) -> Robot:
        if drift.is_due_to_home(robot, between_moves=False) and not robot.link.carrying:
            return self.decide(robot.having(robot.carriage.lost()), situation)
        piece = robot.pieces.standing[carry.piece].id
        job = Job(sensing_of(robot).carry_order(piece, carry.path), piece)
        if robot.seating.at_board and math.dist(carry.start, carry.end) > _ON_THE_SPOT_MM:
            return self._pursue(_along_route(job), robot, situation)
        return robot.ordered(job)

    def _next_carry(self, robot: Robot, position: Position) -> Carry | None:
        if self._plan and (carry := self._plan.carry_from(robot, position)):
            return carry
        self._plan = Plan.make(robot, position)
        return next(iter(self._plan.carries), None)


def _is_wanted(robot: Robot, piece: PieceId, position: Position) -> bool:
    """Whether the position needs this piece's square."""
    return robot.machine.square_at(robot.pieces[piece].at) in position


def _needs_home(robot: Robot) -> bool:
    errand = robot.activity.errand
    return errand is None or RECIPES[errand.kind].needs_home or bool(robot.activity.being_drawn)


def _for_errand(robot: Robot, kind: str) -> _Work:
    if robot.pieces.doubts and RECIPES[kind].needs_centres:
        return _for_doubt(robot)
    return _Work(Task(kind), RECIPES[kind].procedure)


def _next_look(robot: Robot) -> _Work | None:
    """What the sensor has to settle before the next carry."""
    pieces, run = robot.pieces, robot.activity.run
    if not robot.machine.sensor.measures and (pieces.doubts or placing.loose_pieces(robot)):
        return _for_doubt(robot)
    if pieces.board_unsure:
        return _Work(Task("board"), check_board)
    cut_short = any(doubt.cut_short for doubt in pieces.doubts)
    if not cut_short and drift.landmark(robot, robot.carriage.at) is not None:
        return _Work(Task("bearings"), take_bearings)
    if pieces.doubts:
        return _for_doubt(robot)
    if pieces.storage_unsure:
        return _Work(Task("storage"), search_storage)
    if run and isinstance(run.task.about, Job):
        return _along_route(run.task.about)
    if run and isinstance(run.task.about, Handwork):  # even if the game has since gone another way
        return _by_hand(run.task.about)
    return None


def _for_doubt(robot: Robot) -> _Work:
    if robot.machine.sensor.measures:
        return _Work(Task("doubt", robot.pieces.doubts[0]), settle_doubt)
    if placing.loose_pieces(robot):
        return _Work(Task("loose"), placing.place_loose)
    return _Work(Task("trust"), trust_placing)


def _by_hand(work: Handwork) -> _Work:
    return _Work(Task("handwork", work), partial(handwork.ask_for, work=work))


def _along_route(carry: Job) -> _Work:
    return _Work(Task("route", carry), partial(carry_if_clear, carry=carry))


@cache
def _code_version() -> str:
    """Differs after any upgrade that could change the steps of a procedure."""
    digest, server = hashlib.sha256(release.version().encode()), Path(__file__).parents[1]
    for package in ("robots", "planning", "profile"):
        for source in sorted((server / package).rglob("*.py")):
            digest.update(source.read_bytes())
    return digest.hexdigest()[:12]

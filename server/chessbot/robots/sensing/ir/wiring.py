"""The first-run check of the IR sensor."""

from chessbot.robots.catalogue import Ask, Failure, Label, Success
from chessbot.robots.findings import Inputs
from chessbot.robots.protocol import Order
from chessbot.robots.robot import Robot
from chessbot.robots.steps import Procedure, ask, perform


def check(robot: Robot) -> Procedure[Robot]:
    yield from ask(Ask.bare_sensor(), Label.next)
    when_bare = yield from perform(Order(kind="sense"), Inputs)
    yield from ask(Ask.cover_sensor(), Label.next)
    when_covered = yield from perform(Order(kind="sense"), Inputs)
    match when_bare.sensor_covered, when_covered.sensor_covered:
        case False, True:
            return robot.concluded(Success.sensor())
        case True, False:
            return robot.concluded(Failure.sensor_inverted())
        case True, True:
            return robot.concluded(Failure.sensor_blinded())
    return robot.concluded(Failure.sensor_dead(pin=robot.machine.ir_sensor.pin))

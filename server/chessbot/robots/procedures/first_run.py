"""The checks of a new machine: do this, expect that, otherwise change this."""

import cmath
import math
from itertools import permutations

from chessbot.profile import Machine
from chessbot.robots.catalogue import Ask, Failure, Label, Phrase, Success
from chessbot.robots.findings import Inputs
from chessbot.robots.protocol import Order
from chessbot.robots.robot import Robot
from chessbot.robots.steps import Marks, Procedure, ask, perform

_WAYS = (  # anticlockwise, as seen from White's side
    Label.right,
    Label.far_right,
    Label.far,
    Label.far_left,
    Label.left,
    Label.near_left,
    Label.near,
    Label.near_right,
)
_RIGHT_AND_WRONG_WAY_ROUND = {
    "solenoid": (Label.down_up, Label.up_down),
    "electromagnet": (Label.pull_release, Label.release_pull),
    "servo": (Label.up_down, Label.down_up),
}


def check_switches(robot: Robot) -> Procedure[Robot]:
    pins = [switch.pin for switch in robot.machine.profile.switches]
    axes = [axis.name for axis in robot.machine.moves.kinematics.axes]
    yield Order(kind="release")
    yield from ask(Ask.free_switches(**_how_to_push(robot)), Label.next)
    if closed := (yield from _closed_switches()):
        return robot.concluded(Failure.switch_closed(axis=axes[closed[0]], pin=pins[closed[0]]))
    for index, axis in enumerate(axes):
        yield from ask(Ask.hold_switch(axis=axis), Label.next, marks=Marks(switch=index))
        closed = yield from _closed_switches()
        if not closed:
            return robot.concluded(Failure.switch_dead(axis=axis, pin=pins[index]))
        if others := [each for each in closed if each != index]:
            return robot.concluded(Failure.switches_swapped(axis=axis, other=axes[others[0]]))
    return robot.concluded(Success.switches())


def check_motors(robot: Robot) -> Procedure[Robot]:
    expected = _ways_forward(robot.machine)
    seat = Phrase.whites_side if robot.machine.squares else Phrase.by_the_axes
    yield Order(kind="release")
    yield from ask(Ask.watch_motors(seat=seat().text, **_how_to_push(robot)), Label.next)
    seen: list[int] = []
    while (motor := len(seen)) < len(expected):
        yield Order(kind="nudge", motor=motor)
        question = Ask.way(motor=motor + 1, way=_WAYS[expected[motor]]().text.lower())
        answer = yield from ask(question, *_WAYS, Label.still, Label.repeat)
        if answer is Label.still:
            return robot.concluded(Failure.motor_dead(motor=motor + 1))
        if answer is not Label.repeat:
            seen.append(_WAYS.index(answer))
    return (yield from _judge_motors(robot, expected, seen))


def check_magnet(robot: Robot) -> Procedure[Robot]:
    magnet = robot.machine.profile.magnet
    right, wrong = _RIGHT_AND_WRONG_WAY_ROUND[magnet.kind]
    yield from ask(Ask.watch_magnet(), Label.next)
    answer = Label.repeat
    while answer is Label.repeat:
        yield Order(kind="blink")
        question = Ask.magnet(expected=right().text.lower())
        answer = yield from ask(question, right, wrong, Label.nothing, Label.repeat)
    if answer is right:
        return robot.concluded(Success.magnet())
    if answer is Label.nothing:
        return robot.concluded(Failure.magnet_dead(pin=magnet.pin))
    # Not asked first: until this is put right, a coil is on all the time and heats up.
    ends = {"up_us": magnet.down_us, "down_us": magnet.up_us}
    change = ends if magnet.kind == "servo" else {"inverted": not magnet.inverted}
    corrected = robot.with_profile(magnet=magnet.model_copy(update=change))
    return corrected.concluded(Failure.magnet_corrected())


def _how_to_push(robot: Robot) -> dict[str, str]:
    """Drivers with no ENABLE pin hold their motors for as long as they have power."""
    if all(getattr(motor, "enable_pin", 0) is not None for motor in robot.machine.profile.motors):
        return {"motors": Phrase.motors_off().text, "again": ""}
    return {"motors": Phrase.switch_motors_off().text, "again": Phrase.switch_motors_on().text}


def _closed_switches() -> Procedure[list[int]]:
    inputs = yield from perform(Order(kind="sense"), Inputs)
    return [index for index, closed in enumerate(inputs.switches_closed) if closed]


def _ways_forward(machine: Machine) -> list[int]:
    """Which of the eight ways each motor moves the carriage, from the middle of the board."""
    kinematics = machine.moves.kinematics
    steps, ways = kinematics.steps(*machine.centre), []
    for motor in range(len(steps)):
        moved = kinematics.point([count + 50 * (at == motor) for at, count in enumerate(steps)])
        heading = cmath.phase(complex(*moved) - complex(*machine.centre))
        ways.append(round(heading / math.tau * 8) % 8)
    return ways


def _judge_motors(robot: Robot, expected: list[int], seen: list[int]) -> Procedure[Robot]:
    """Look for the wiring that explains what was seen: `driven[i]` is the motor on driver i."""
    if seen == expected:
        return robot.concluded(Success.motors())
    for driven in permutations(range(len(seen))):
        turns = [(way - expected[motor]) % 8 for way, motor in zip(seen, driven, strict=True)]
        if set(turns) <= {0, 4}:
            break
    else:
        return robot.concluded(Failure.motors_unexplained())
    swapped = " and ".join(str(at + 1) for at, motor in enumerate(driven) if at != motor)
    faults = [Phrase.swapped(motors=swapped)] if swapped else []
    faults += [Phrase.reversed(motor=driven[at] + 1) for at, turn in enumerate(turns) if turn]
    cause = ", and ".join(fault.text for fault in faults).capitalize()
    if (yield from ask(Ask.miswired(cause=cause), Label.correct, Label.rewire)) is Label.rewire:
        return robot.concluded(Failure.motors_to_rewire(cause=cause))
    drivers = robot.machine.profile.motors
    corrected = tuple(
        drivers[at].model_copy(update={"invert_dir": drivers[at].invert_dir != bool(turns[at])})
        for at in map(driven.index, range(len(seen)))
    )
    return robot.with_profile(motors=corrected).concluded(Failure.motors_corrected(cause=cause))

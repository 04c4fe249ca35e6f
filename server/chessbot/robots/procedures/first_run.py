"""The checks of a new machine: do this, expect that, otherwise change this."""

import cmath
import math
from itertools import permutations

from chessbot.profile import Machine
from chessbot.robots.procedures import Procedure, ask
from chessbot.robots.protocol import Order
from chessbot.robots.robot import Robot

_WAYS = (
    "Right",
    "Away and right",
    "Away",
    "Away and left",
    "Left",
    "Towards me and left",
    "Towards me",
    "Towards me and right",
)
_BY_HAND = "The motors are off. Clear the glass, and slowly push the carriage to the middle."


def check_switches(robot: Robot) -> Procedure[Robot]:
    switches = robot.machine.profile.switches
    names = [f"the {axis.name} switch" for axis in robot.machine.moves.kinematics.axes]
    yield Order(kind="release")
    yield from ask(f"{_BY_HAND} No limit switch should be touched.")
    if closed := (yield from _closed_switches()):
        index = closed[0]
        return _failed(
            robot,
            f"{names[index]} reads closed when nothing touches it. Look for a short on "
            f"GPIO{switches[index].pin}. If it opens when pressed, change its `inverted`; if it "
            "has no pull-up resistor, give it `pull_up = true`.",
        )
    for index, name in enumerate(names):
        yield from ask(f"Hold {name} closed while you choose Next.")
        closed = yield from _closed_switches()
        if not closed:
            pin = switches[index].pin
            return _failed(
                robot, f"{name} does nothing. Check that it joins GPIO{pin} to ground when pressed."
            )
        if closed != [index]:
            other = names[next(each for each in closed if each != index)]
            return _failed(
                robot,
                f"pressing {name} reads as {other}. Exchange their plugs, or their pins in the "
                "profile.",
            )
    return robot.concluded(True, "Each switch opens and closes.")


def check_motors(robot: Robot) -> Procedure[Robot]:
    expected = _ways_forward(robot.machine)
    seat = "on White's side" if robot.machine.squares else "where x runs to your right and y away"
    yield Order(kind="release")
    yield from ask(f"{_BY_HAND} Sit {seat}. Each motor in turn will move it a little, and back.")
    seen: list[int] = []
    while len(seen) < len(expected):
        yield Order(kind="nudge", motor=len(seen))
        motor, way = f"Motor {len(seen) + 1}", _WAYS[expected[len(seen)]].lower()
        choice = yield from ask(
            f"{motor} should first have moved the carriage this way: {way}. Which way did it go?",
            *_WAYS,
            "It did not move",
            "Show me again",
        )
        if choice == len(_WAYS):
            return _failed(
                robot,
                f"{motor} does not turn. Check the motors' power, its plug, its STEP and EN "
                "wires and its `invert_enable`.",
            )
        if choice < len(_WAYS):
            seen.append(choice)
    return (yield from _judge_motors(robot, expected, seen))


def check_magnet(robot: Robot) -> Procedure[Robot]:
    magnet = robot.machine.profile.magnet
    right, opposite = {
        "solenoid": ("It went down, then up", "It went up, then down"),
        "electromagnet": ("It pulled, then let go", "It let go, then pulled"),
        "servo": ("It went up, then down", "It went down, then up"),
    }[magnet.kind]
    yield from ask("Watch the magnet. It will be switched for a second or two.")
    choice = 3
    while choice == 3:
        yield Order(kind="blink")
        choice = yield from ask(
            f"You should have seen this: {right.lower()}. What did the magnet do?",
            *(right, opposite, "Nothing", "Show me again"),
        )
    if choice == 0:
        return robot.concluded(True, "The magnet takes hold and lets go.")
    if choice == 2:
        return _failed(robot, f"the magnet does nothing. Check its power, and GPIO{magnet.pin}.")
    # Not asked first: until this is put right, a coil is on all the time and heats up.
    ends = {"up_us": magnet.down_us, "down_us": magnet.up_us}
    change = ends if magnet.kind == "servo" else {"inverted": not magnet.inverted}
    return _failed(
        robot.with_profile(magnet=magnet.model_copy(update=change)),
        "the magnet works the wrong way round. The profile now allows for that: check it again.",
    )


def check_sensor(robot: Robot) -> Procedure[Robot]:
    yield from ask("Make sure that nothing stands on the glass over the IR sensor.")
    when_bare = (yield Order(kind="sense"))[-1]
    yield from ask("Now stand a piece on the glass, right over the IR sensor.")
    when_covered = (yield Order(kind="sense"))[-1]
    pin = robot.machine.sensor.pin
    match bool(when_bare), bool(when_covered):
        case False, True:
            return robot.concluded(True, "The sensor sees a piece, and only a piece.")
        case True, False:
            return _failed(robot, "the sensor reads the wrong way round. Change its `inverted`.")
        case True, True:
            return _failed(
                robot,
                "the sensor always sees something. Shade the board from sunlight, and turn the "
                "sensor's trimmer until it no longer sees the glass.",
            )
    return _failed(
        robot,
        f"the sensor sees nothing. Check its wire to GPIO{pin}, turn its trimmer up, and give "
        "dark pieces a pale base.",
    )


def _closed_switches() -> Procedure[list[int]]:
    finding = yield Order(kind="sense")
    return [index for index, closed in enumerate(finding[:-1]) if closed]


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
        return robot.concluded(True, "Each motor turns the right way.")
    drivers = robot.machine.profile.motors
    for driven in permutations(range(len(seen))):
        turns = [(way - expected[motor]) % 8 for way, motor in zip(seen, driven, strict=True)]
        if set(turns) <= {0, 4}:
            break
    else:
        return _failed(
            robot,
            "no wiring explains those movements. Check that the belts run as the profile's "
            "mechanism says, and that no pulley slips.",
        )
    swapped = " and ".join(str(at + 1) for at, motor in enumerate(driven) if at != motor)
    faults = [f"motors {swapped} are swapped"] * bool(swapped)
    faults += [f"motor {driven[at] + 1} is reversed" for at, turn in enumerate(turns) if turn]
    cause = f"{', and '.join(faults)}."
    if (yield from ask(_sentence(cause), "Correct it in the profile", "I will rewire it")):
        return _failed(robot, f"{cause} Switch the power off before you unplug a motor.")
    corrected = [
        drivers[at].model_copy(update={"invert_dir": drivers[at].invert_dir != bool(turns[at])})
        for at in map(driven.index, range(len(seen)))
    ]
    return _failed(
        robot.with_profile(motors=tuple(corrected)),
        f"{cause} The profile now allows for that: check them again.",
    )


def _failed(robot: Robot, text: str) -> Robot:
    return robot.concluded(False, _sentence(text))


def _sentence(text: str) -> str:
    return text[0].upper() + text[1:]

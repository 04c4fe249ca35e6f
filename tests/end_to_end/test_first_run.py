"""The guided checks and calibration, on machines that are not as their profile says."""

import asyncio
import cmath
import math

import pytest

from chessbot.game import Game, NotNow
from chessbot.harness.inspection import placing_error_mm
from chessbot.harness.rig import ROBOT, open_rig
from chessbot.profile import Machine
from chessbot.robots import commands
from chessbot.robots.state import Routine
from chessbot_simulator.world import Piece
from support import in_sync, in_virtual_time, play, profile_with

REFERENCE = profile_with()
FIRST, SECOND = REFERENCE.model_dump()["motors"]
X_SWITCH, Y_SWITCH = REFERENCE.model_dump()["switches"]


class Operator:
    """Does as the page says, and answers from what the simulated machine did."""

    def __init__(self, rig):
        self.rig, self.world, self.dead = rig, rig.world, None

    async def run(self, errand):
        await self.rig.command(commands.start_errand, Routine(errand))
        while True:
            await self._watch()
            robot = await self.rig.fleet.get(ROBOT)
            if not robot.activity.errand:
                return robot.history.verdicts[-1]
            question = robot.activity.question
            await asyncio.sleep(1)
            choice = self._respond(question)
            await asyncio.sleep(1)
            await self.rig.command(commands.answer, question.id, choice)

    async def _watch(self):
        start, self.moved, self.magnet = complex(*self.world.carriage()), 0, [self.world.magnet_up]
        while (now := (await self.rig.fleet.get(ROBOT)).activity).errand and not now.question:
            await asyncio.sleep(0.5)
            self.moved = max(self.moved, complex(*self.world.carriage()) - start, key=abs)
            self.magnet.append(self.world.magnet_up)

    def _respond(self, question):
        world = self.world
        world.stuck = {}
        match question.kind:
            case "free_switches" | "watch_motors":
                assert not any(motor.enabled for motor in world.motors)
                while world.pieces.symbols:
                    world.pieces.take_away(0)
                world.pose(world.mechanism.motors_at(250, 250))
            case "hold_switch":
                pin = world.profile["switches"]["the y switch" in question.text]["pin"]
                world.stuck = {pin: pin != self.dead}
            case "cover_sensor":
                x, y = world.carriage()
                world.pieces.put(Piece("P", x + 18, y))
            case "way" if abs(self.moved) > 5:
                return round(cmath.phase(self.moved) / math.tau * 8) % 8
            case "way":
                return question.codes.index("still")
            case "magnet":
                went = "down_up" if self.magnet[0] else "up_down"
                return question.codes.index(went if len(set(self.magnet)) > 1 else "nothing")
        return 0


@in_virtual_time
async def test_a_new_robot_stays_still_until_asked_and_a_sound_one_passes_every_check():
    async with open_rig(REFERENCE) as rig:
        await asyncio.sleep(30)
        assert rig.world.busy_until_us == 0
        for check in ("check_switches", "check_motors", "check_magnet", "check_sensor", "home"):
            assert (await Operator(rig).run(check)).ok, check


@pytest.mark.parametrize(
    ("check", "built", "named"),
    [
        ("check_switches", {"switches": [Y_SWITCH, X_SWITCH]}, "x switch reads as the y switch"),
        ("check_switches", {"switches": [X_SWITCH, Y_SWITCH | {"inverted": True}]}, "GPIO15"),
        ("check_motors", {"motors": [FIRST, SECOND | {"step_pin": 27}]}, "Motor 2 does not turn"),
        ("check_magnet", {"magnet": {"pin": 27}}, "does nothing"),
        ("check_sensor", {"sensor": {"inverted": True}}, "wrong way round"),
        ("check_sensor", {"sensor": {"pin": 36}}, "sees nothing"),
    ],
)
@in_virtual_time
async def test_a_wiring_fault_is_named(check, built, named):
    async with open_rig(REFERENCE, as_built=profile_with(**built)) as rig:
        await Operator(rig).run("check_switches")
        verdict = await Operator(rig).run(check)
        assert not verdict.ok
        assert named in verdict.text


@in_virtual_time
async def test_a_dead_switch_is_named_and_the_search_for_it_is_bounded():
    async with open_rig(REFERENCE) as rig:
        operator = Operator(rig)
        operator.dead = 15
        assert "The y switch does nothing" in (await operator.run("check_switches")).text
        assert "without closing a limit switch" in (await operator.run("home")).text
        assert rig.world.carriage()[1] > 250 - 545
        assert rig.world.magnet_up


REVERSED = {"invert_dir": True}


@pytest.mark.parametrize(
    ("check", "built", "named"),
    [
        ("check_motors", {"motors": [SECOND, FIRST]}, "Motors 1 and 2 are swapped."),
        ("check_motors", {"motors": [FIRST, SECOND | REVERSED]}, "Motor 2 is reversed."),
        ("check_motors", {"motors": [SECOND | REVERSED, FIRST]}, "and motor 1 is reversed."),
        ("check_magnet", {"magnet": {"inverted": True}}, "wrong way round"),
    ],
)
@in_virtual_time
async def test_a_fault_that_the_profile_can_allow_for_is_named_and_mended(check, built, named):
    async with open_rig(REFERENCE, as_built=profile_with(**built)) as rig:
        await Operator(rig).run("check_switches")
        assert named in (await Operator(rig).run(check)).text
        assert (await Operator(rig).run(check)).ok
        assert (await Operator(rig).run("home")).ok
        assert rig.simulator.starts == 2


@pytest.mark.parametrize(
    ("a1_mm", "square_mm", "rotation_deg", "offset_mm"),
    [
        ((44, 40), 60.6, -1, (20, -1.5)),
        ((37.2, 42.8), 59.4, 1, (16, 2)),
        ((43, 43), 60.6, 1, (18, 0)),
    ],
)
@in_virtual_time
async def test_a_board_out_of_place_is_found_and_played_on(
    a1_mm, square_mm, rotation_deg, offset_mm
):
    board = {"a1_mm": a1_mm, "square_mm": square_mm, "rotation_deg": rotation_deg}
    built = profile_with(board=board, sensor={"offset_mm": offset_mm})
    async with open_rig(REFERENCE, as_built=built) as rig:
        verdict = await Operator(rig).run("calibrate")
        assert verdict.ok, verdict.text
        found = (await rig.fleet.get(ROBOT)).machine
        assert max(map(math.dist, found.squares, Machine.of(built).squares)) < 0.5
        assert math.dist(found.profile.sensor.offset_mm, offset_mm) < 0.3
        game = Game.new()
        seats = await rig.start(game)
        for move in ["e4", "Nf6", "e5", "d5", "exd6", "e6", "dxc7", "Be7", "cxb8=Q", "O-O"]:
            state = await play(rig, game, seats, move)
            await in_sync(rig)
            assert placing_error_mm(rig.world, state["fen"]) < 1
        assert not (await rig.view()).stand_ins


@in_virtual_time
async def test_calibration_measures_each_kind_of_piece():
    staunton = profile_with("staunton")
    async with open_rig(REFERENCE, as_built=staunton) as rig:
        assert (await Operator(rig).run("calibrate")).ok
        found = (await rig.fleet.get(ROBOT)).machine.profile.pieces
        real = staunton.pieces.bases_mm.model_dump()
        assert found.bases_mm.model_dump() == pytest.approx(real, abs=1)


@pytest.mark.parametrize(("h8", "named"), [(None, "no piece on h8"), ((467, 455), "a square")])
@in_virtual_time
async def test_a_missing_or_careless_corner_changes_nothing(h8, named):
    async with open_rig(REFERENCE) as rig:
        rig.world.pieces.take_away(rig.world.pieces.all().index(("r", 460, 460)))
        if h8:
            rig.world.pieces.put(Piece("r", *h8))
        assert named in (await Operator(rig).run("calibrate")).text
        assert (await rig.fleet.get(ROBOT)).machine.profile == REFERENCE


@in_virtual_time
async def test_jogging_never_disturbs_a_piece():
    async with open_rig(REFERENCE) as rig:
        before, stops = rig.world.pieces.all(), []
        for step in [(40, 38), (0, 5), (0, 20), (0, 20), (-30, 0)]:
            await rig.command(commands.jog, *step)
            await rig.until(lambda robot: robot.settled)
            stops.append(tuple(round(along) for along in rig.world.carriage()))
        assert stops == [(40, 40), (40, 54), (40, 74), (40, 100), (10, 100)]
        for piece, was in zip(rig.world.pieces.all(), before, strict=True):
            assert piece[1:] == pytest.approx(was[1:], abs=0.15)


@in_virtual_time
async def test_pieces_are_set_up_from_wherever_the_operator_says_they_are():
    async with open_rig(REFERENCE) as rig:
        machine, pieces = Machine.of(REFERENCE), rig.world.pieces
        pieces.take_away(pieces.all().index(("N", 100, 40)))
        pieces.put(Piece("N", 226, 273))
        told = [
            (symbol, machine.square_name((x, y)) or machine.slots.index((x, y)))
            for symbol, x, y in pieces.all()
        ]
        await rig.command(commands.set_pieces, told)
        await rig.command(commands.set_up)
        await rig.until(lambda robot: robot.settled and not robot.seating.target)
        assert placing_error_mm(rig.world, Game.new().fen) < 0.3


@pytest.mark.parametrize("earlier_fault", [None, "piece_missing"])
@in_virtual_time
async def test_an_errand_does_not_lift_a_stop(earlier_fault):
    async with open_rig(REFERENCE) as rig:
        if earlier_fault:
            await rig.command(lambda robot: robot.halted(earlier_fault))
        await rig.command(commands.stop)
        with pytest.raises(NotNow, match="Resume"):
            await rig.command(commands.start_errand, Routine("home"))

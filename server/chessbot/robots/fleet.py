"""All the robots of one server."""

import asyncio
import time
from collections.abc import Awaitable, Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING

import chess

from chessbot.game import Game, GameError, Side
from chessbot.planning import PlanningError, position_of, require_pieces, starting_layout
from chessbot.profile import Machine, Point, Profile
from chessbot.profile.machine import NO_BOARD
from chessbot.robots import commands, describe
from chessbot.robots.planners import Planner
from chessbot.robots.presence import Presence
from chessbot.robots.procedures import drawing
from chessbot.robots.protocol import Reply, Report
from chessbot.robots.records import PastFault, Pickup, Played
from chessbot.robots.reports import absorb, is_stale
from chessbot.robots.robot import Robot
from chessbot.robots.state import STORED, RobotState
from chessbot.robots.views import MachineView, RobotView, TableView

if TYPE_CHECKING:
    from chessbot.store import RobotRecord, Store

_FAULTS_KEPT = 20


class UnknownRobot(Exception):
    def __init__(self, name: str) -> None:
        super().__init__(f"There is no robot named {name!r}.")


class UnknownRobotToken(Exception):
    def __init__(self) -> None:
        super().__init__("No robot has this token. Give the robot a new one.")


class Fleet:
    def __init__(self, store: "Store", speed: float = 1.0, planner: Planner | None = None) -> None:
        """`speed` is how much faster than ours the robots' clocks run, if they are simulated."""
        self.presence = Presence(store)
        self._store = store
        self._speed = speed
        self._known: dict[str, tuple[RobotRecord, Robot]] = {}
        self._planner = planner or Planner()
        self.simulated_hands: dict[str, Callable[[Point | str, Point | None], None]] = {}
        """For each robot that is simulated in this process, a way to move one of its pieces."""
        self.act: Callable[[str, Callable[[Game], Game]], Awaitable[Game]] = store.games.update
        """How a move made by hand gets into its game. A referee puts its own way here."""

    async def add(self, name: str, profile: Profile) -> str:
        """Register a robot whose pieces are set up for a game, and return its token."""
        state = STORED.dump_python(RobotState(starting_layout(Machine.of(profile))), mode="json")
        return await self._store.robots.add(name, profile.model_dump(mode="json"), state)

    async def get(self, name: str) -> Robot:
        if record := await self._store.robots.get(name):
            return self._read(record)
        raise UnknownRobot(name)

    async def require_able(self, name: str, game: Game) -> None:
        """Raise UnknownRobot or PlanningError unless this robot can show the game."""
        robot = await self.get(name)
        if not robot.machine.squares:
            raise PlanningError(NO_BOARD)
        require_pieces(robot.state.whole_set, position_of(game.fen))

    async def show(self, name: str, game: Game, at_board: Iterable[Side] = ()) -> None:
        await self.require_able(name, game)
        sides = tuple(sorted(set(at_board)))
        await self.change(name, lambda robot: commands.show(robot, game, sides))

    async def pick_up(self, game: Game, square: chess.Square | None) -> None:
        if robot := await self.showing(game.id):
            pickup = None if square is None else Pickup(square, game.fen)
            await self._change_state(robot.name, lambda state: replace(state, pickup=pickup))

    async def change(self, name: str, change: Callable[[Robot], Robot]) -> Robot:
        """Commit `change(robot)`, which may be called again. `robots.commands` has the changes."""

        def change_record(record: "RobotRecord") -> "RobotRecord":
            old = self._read(record)
            new = change(old)
            if new.state.fault and not old.state.fault:
                new = _with_fault_noted(new)
            return new.written_over(record)

        try:
            return self._read(await self._store.robots.update(name, change_record))
        except KeyError:
            raise UnknownRobot(name) from None

    async def showing(self, game_id: str) -> Robot | None:
        record = await self._store.robots.showing(game_id)
        return self._read(record) if record else None

    async def views(self) -> list[RobotView]:
        return [await self.view_of(self._read(record)) for record in await self._store.robots.all()]

    async def view_of(self, robot: Robot) -> RobotView:
        return self._view(robot, await self._game_of(robot))

    async def view(self, game: Game) -> RobotView | None:
        robot = await self.showing(game.id)
        return self._view(robot, game) if robot else None

    async def machine(self, game_id: str) -> MachineView | None:
        robot = await self.showing(game_id)
        return describe.machine_view(robot.machine) if robot else None

    async def table(self, game_id: str) -> TableView | None:
        robot = await self.showing(game_id)
        if robot is None:
            return None
        return describe.table_view(
            robot, self.presence.report(robot.name), self.presence.truth(robot.name)
        )

    async def identify(self, token: str) -> Robot:
        if record := await self._store.robots.by_token(token):
            return self._read(record)
        raise UnknownRobotToken

    async def poll(self, robot: Robot, report: Report) -> Reply | None:
        """Take in a report, and wait as long as it allows for an order that the robot lacks."""
        if report.update == "trial":
            return None  # new firmware counts once it has had this answer, and so is there to stay
        changes, name = self._store.changes, robot.name
        hold_s = report.hold_ms / 1000 / self._speed
        deadline = asyncio.get_running_loop().time() + hold_s
        machine = robot.machine
        if is_stale(robot.state, report):
            return None
        if absorb(machine, robot.state, report) != robot.state:
            robot = await self._change_state(name, lambda state: absorb(machine, state, report))
        while not changes.closed:
            game_id = robot.game_id
            self.presence.heard(name, game_id, report, hold_s)
            with changes.watch(f"robot:{name}", f"game:{game_id}") as changed:
                robot = await self._dispatch(await self.get(name))
                if robot.state.fault and not report.fault:
                    return Reply(stop=True)
                if (order := robot.state.order_to_send) and order.id > report.received:
                    return Reply(order=order)
                if robot.game_id == game_id and not await _set_before(changed, deadline):
                    break
        return None

    async def _dispatch(self, robot: Robot) -> Robot:
        if robot.state.at_work:
            return robot
        if played := robot.state.played:
            return await self._pass_on(robot, played)
        if cursor := drawing.awaiting_stroke(robot):
            path = await self._store.drawings.stroke(robot.name, cursor.id, cursor.done)
            decided = drawing.go_on(robot, cursor, path and tuple(map(tuple, path)))
        else:
            decided = await self._planner.decide(robot, await self._game_of(robot))
        if decided == robot:
            return robot
        # If the robot has changed meanwhile, that change wakes the poll to decide again.
        return await self.change(robot.name, lambda now: decided if now == robot else now)

    async def _pass_on(self, robot: Robot, played: Played) -> Robot:
        """If the game has gone another way meanwhile, the planner puts the pieces back."""

        def play(game: Game) -> Game:
            return game.play(game.turn, played.uci) if game.fen == played.fen else game

        if robot.game_id:
            with suppress(GameError):
                await self.act(robot.game_id, play)
        return await self._change_state(
            robot.name,
            lambda state: replace(state, played=None) if state.played == played else state,
        )

    async def _change_state(self, name: str, change: Callable[[RobotState], RobotState]) -> Robot:
        return await self.change(name, lambda robot: robot.with_state(change(robot.state)))

    def _read(self, record: "RobotRecord") -> Robot:
        known = self._known.get(record.name)
        if known is None or known[0] is not record:
            known = self._known[record.name] = record, Robot.read(record)
        return known[1]

    async def _game_of(self, robot: Robot) -> Game | None:
        return await self._store.games.get(robot.game_id) if robot.game_id else None

    def _view(self, robot: Robot, game: Game | None) -> RobotView:
        online = self.presence.report(robot.name) is not None
        return describe.robot_view(robot, game, online)


def _with_fault_noted(robot: Robot) -> Robot:
    """A fault ends any errand, so that Resume does not run into it again."""
    fault, state = describe.fault_view(robot), robot.state
    assert fault
    noted = PastFault(fault.code, fault.cause, fault.remedy, round(1000 * time.time()))
    state = replace(state, past_faults=(*state.past_faults, noted)[-_FAULTS_KEPT:])
    return robot.with_state(state.concluded(False, f"{fault.cause} {fault.remedy}"))


async def _set_before(event: asyncio.Event, deadline: float) -> bool:
    with suppress(TimeoutError):
        async with asyncio.timeout_at(deadline):
            return await event.wait()
    return False

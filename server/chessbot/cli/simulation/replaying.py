"""Plays a recorded game on a rig, and reports what the simulator saw."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import chess

from chessbot.cli.simulation.inspection import WrongPosition, placing_error_mm
from chessbot.cli.simulation.mischief import Mischief
from chessbot.cli.simulation.rig import Rig, RigError, open_rig
from chessbot.game import Game
from chessbot.game.pgn_reader import RecordedGame
from chessbot.planning import position_of, shows
from chessbot.profile import Profile
from chessbot.robots.robot import Robot
from chessbot_simulator.chip import Runtime
from chessbot_simulator.world import Trace


@dataclass(frozen=True)
class Options:
    reset: bool = False
    runtime: Runtime = "cpython"
    seed: int = 0
    pickup_s: float | None = None
    """How long before each move its piece is picked up on the page."""
    faults: tuple[str, ...] = ()


@dataclass
class Outcome:
    report: dict[str, Any]
    failure: str | None
    end_us: int


async def replay_game(
    recorded: RecordedGame,
    profile: Profile,
    options: Options,
    trace: Trace | None = None,
    on_ply: Callable[[], object] = lambda: None,
) -> Outcome:
    async with open_rig(
        profile,
        durable="server" in options.faults,
        runtime=options.runtime,
        seed=options.seed,
        trace=trace,
    ) as rig:
        replay = _Replay(rig, options, trace)
        try:
            await replay.play(recorded, on_ply)
            if options.reset:
                await replay.reset()
            failure = None
        except (RigError, WrongPosition) as error:
            failure = f"{replay.stage}: {str(error).rstrip('.')}."
        finally:
            await replay.mischief.end()
        return Outcome(replay.report(), failure, rig.simulator.timeline.now_us())


class _Replay:
    def __init__(self, rig: Rig, options: Options, trace: Trace | None) -> None:
        self.stage = "While setting up"
        self.mischief = Mischief(rig, options.faults, options.seed)
        self._rig = rig
        self._options = options
        self._trace = trace
        self._start = {"carriage": rig.world.carriage(), "pieces": rig.world.pieces.all()}
        self._fen = chess.STARTING_FEN
        self._plies = 0
        self._marks_s: list[float] = []  # when `ply` became 1, 2, ...
        self._waits_s: list[float] = []
        self._worst_error_mm = 0.0

    async def play(self, recorded: RecordedGame, on_ply: Callable[[], object]) -> None:
        game = Game.new(
            recorded.start_fen, recorded=True, anticipate=self._options.pickup_s is not None
        )
        seats = await self._rig.start(game)
        self._fen = game.fen
        await self._until_shown(game.fen, confirmed=True)
        side = game.turn
        for ply, move in enumerate(recorded.moves, 1):
            await self.mischief.before_a_move()
            if self._options.pickup_s is not None:
                await self._rig.post(f"/api/games/{game.id}/pickup", seats[side], square=move[:2])
                await asyncio.sleep(self._options.pickup_s)
            state = await self._rig.post(
                f"/api/games/{game.id}/moves", seats[side], move=move, ply=ply
            )
            if state["moves"] != list(recorded.moves[:ply]):
                raise RigError("The server has lost or repeated a move.")
            self._mark()
            self.stage = f"At half-move {ply} ({state['san'][-1]})"
            self._fen, self._plies, side = state["fen"], ply, state["turn"]
            await self._until_shown(self._fen, confirmed=ply == len(recorded.moves))
            self._waits_s.append(self._rig.world.pieces.rested_us / 1e6 - self._marks_s[-1])
            on_ply()
        self._mark()

    async def reset(self) -> None:
        self.stage = "While resetting"
        await self._rig.start(Game.new())
        await self._until_shown(chess.STARTING_FEN, confirmed=True)
        self._mark()

    def report(self) -> dict[str, Any]:
        world, marks_s, plies = self._rig.world, self._marks_s, self._plies
        report = self._start | {
            "end": world.pieces.all(),
            "plies": plies,
            "fen": self._fen,
            "seconds": marks_s[: plies + 1][-1] - marks_s[0] if marks_s else 0.0,
            "mean_wait_seconds": sum(self._waits_s) / max(1, len(self._waits_s)),
            "worst_error_mm": self._worst_error_mm,
            "faults": [str(fault) for fault in world.faults],
            "faults_injected": self.mischief.injected.total(),
            "faults_injected_by_kind": dict(self.mischief.injected),
        }
        heap = self._rig.simulator.heap
        if heap.live_bytes:
            quarter = len(heap.live_bytes) // 4 + 1
            report["heap_bytes_early"] = max(heap.live_bytes[:quarter])
            report["heap_bytes_late"] = max(heap.live_bytes[-quarter:])
            report["forced_collections_while_moving"] = heap.forced_while_moving
        if len(marks_s) == plies + 2:
            report["reset_seconds"] = marks_s[-1] - marks_s[-2]
        return report

    async def _until_shown(self, fen: str, confirmed: bool) -> None:
        """Until the last carry is reported; with `confirmed`, until the sensor's check is too."""
        position = position_of(fen)

        def reported(robot: Robot) -> bool:
            state = robot.state
            done = state.settled and not self.mischief.robot_is_dark
            done = done if confirmed else not state.at_work
            return done and shows(robot.machine, state.layout, position)

        await self._rig.until(reported)
        try:
            error_mm = placing_error_mm(self._rig.world, fen)
        except WrongPosition:
            if confirmed or not self._options.faults:
                raise
            await self._until_shown(fen, confirmed=True)  # it may have yet to notice
        else:
            self._worst_error_mm = max(self._worst_error_mm, error_mm)

    def _mark(self) -> None:
        now_us = self._rig.simulator.timeline.now_us()
        self._marks_s.append(now_us / 1e6)
        if self._trace:
            self._trace.record("ply", [now_us], [len(self._marks_s)])

"""Plays a recorded game on a rig, and reports what the simulator saw."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import chess

from chessbot.game import Game, Side
from chessbot.game.outcome import side_to_move
from chessbot.harness.fault_injector import FaultInjector
from chessbot.harness.inspection import WrongPosition, placing_error_mm
from chessbot.harness.player import SimulatedPlayer
from chessbot.harness.rig import Rig, RigError, as_people_see_it, open_rig
from chessbot.notation.pgn_reader import RecordedGame
from chessbot.profile import Machine, Profile
from chessbot.robots.robot import Robot
from chessbot_simulator.chip import Runtime
from chessbot_simulator.robot import CPU_RATIO
from chessbot_simulator.world import Trace

_PATIENCE_S = 2 * 3600


@dataclass(frozen=True)
class Options:
    reset: bool = False
    runtime: Runtime = "cpython"
    seed: int = 0
    pickup_s: float | None = None
    """How long before each move its piece is picked up on the page."""
    faults: tuple[str, ...] = ()
    hands: tuple[Side, ...] = ()
    as_built: Profile | None = None
    """The simulated machine, where it is not as the server and the firmware believe."""
    cpu_ratio: float = CPU_RATIO
    mistakes: bool = False


@dataclass
class ReplayResult:
    report: dict[str, Any]
    failure: str | None
    end_us: int


async def replay_game(
    recorded: RecordedGame,
    profile: Profile,
    options: Options,
    trace: Trace | None = None,
    on_ply: Callable[[], object] = lambda: None,
) -> ReplayResult:
    async with open_rig(
        profile,
        as_built=options.as_built,
        cpu_ratio=options.cpu_ratio,
        durable="server" in options.faults,
        runtime=options.runtime,
        seed=options.seed,
        trace=trace,
    ) as rig:
        replay = _Replay(rig, as_people_see_it(profile, options.as_built), options, trace)
        try:
            await replay.play(recorded, on_ply)
            if options.reset:
                await replay.reset()
            failure = None
        except (RigError, WrongPosition) as error:
            replay.failed = True
            failure = f"{replay.stage}: {str(error).rstrip('.')}."
        finally:
            await replay.faults.end()
        return ReplayResult(replay.report(), failure, rig.simulator.timeline.now_us())


class _Replay:
    def __init__(self, rig: Rig, machine: Machine, options: Options, trace: Trace | None) -> None:
        self.stage = "While setting up"
        self.faults = FaultInjector(rig, machine, options.faults, options.seed)
        self._rig = rig
        self.failed = False
        self._player = SimulatedPlayer(rig, machine, options.seed, options.mistakes)
        self._misread = 0
        self._homing = 0  # the id of the last such order,
        self._upsets = -1  # and how many things had happened by then that call for one
        self._needless_homings = 0
        self._options = options
        self._trace = trace
        self._start = {"carriage": rig.world.carriage(), "pieces": rig.world.pieces.all()}
        self._plies = 0
        self._marks_s: list[float] = []  # when `ply` became 1, 2, ...
        self._waits_s: list[float] = []
        self._worst_error_mm = 0.0

    async def play(self, recorded: RecordedGame, on_ply: Callable[[], object]) -> None:
        game = Game.new(
            recorded.start_fen, automatic_draws=False, anticipate=self._options.pickup_s is not None
        )
        seats = await self._rig.start(game, self._options.hands)
        self._player.fen = game.fen
        await self._until_shown(game.fen, confirmed=True)
        board = game.board()
        for ply, move in enumerate(map(chess.Move.from_uci, recorded.moves), 1):
            await self.faults.before_a_move()
            self.stage, side = f"At half-move {ply} ({board.san(move)})", side_to_move(board)
            if side in self._options.hands:
                played = await self._player.play(game.id, board, move)
            else:
                played = await self._on_the_page(game.id, seats[side], move, ply)
            if played != list(recorded.moves[:ply]):
                self._misread += side in self._options.hands
                raise RigError(f"The server has {played[-1]} as half-move {len(played)}.")
            self._mark()
            board.push(move)
            self._player.fen, self._plies = board.fen(), ply
            await self._player.maybe_stop(game.id, seats[side])
            await self._until_shown(board.fen(), confirmed=ply == len(recorded.moves))
            self._waits_s.append(self._rig.world.pieces.rested_us / 1e6 - self._marks_s[-1])
            on_ply()
        self._mark()

    async def _on_the_page(self, game_id: str, seat: str, move: chess.Move, ply: int) -> list[str]:
        route = f"/api/games/{game_id}"
        if self._options.pickup_s is not None:
            await self._rig.post(f"{route}/pickup", seat, square=move.uci()[:2])
            await asyncio.sleep(self._options.pickup_s)
        return list(
            (await self._rig.post(f"{route}/moves", seat, move=move.uci(), ply=ply))["moves"]
        )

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
            "fen": self._player.fen,
            "seconds": marks_s[: plies + 1][-1] - marks_s[0] if marks_s else 0.0,
            "mean_wait_seconds": sum(self._waits_s) / max(1, len(self._waits_s)),
            "worst_error_mm": self._worst_error_mm,
            "needless_homings": self._needless_homings,
            "faults": [str(fault) for fault in world.faults],
            "faults_injected": self.faults.injected.total(),
            "faults_injected_by_kind": dict(self.faults.injected),
        }
        report["requests_for_pieces"] = self._player.answerer.requests_for_pieces
        report["requests_to_place"] = self._player.answerer.requests_to_place
        if self._options.hands:
            report |= self._player.report() | {"misread": self._misread}
        if self._options.mistakes:  # the first that is missed ends the replay
            report["mistakes_missed"] = int(self.failed and self._player.answerer.at_fault)
        report |= self._rig.simulator.heap.summary()
        if len(marks_s) == plies + 2:
            report["reset_seconds"] = marks_s[-1] - marks_s[-2]
        return report

    async def _until_shown(self, fen: str, confirmed: bool) -> None:
        """Until the last carry is reported; with `confirmed`, until the sensor's check is too."""

        def reported(robot: Robot) -> bool:
            self._note_homing(robot)
            done = robot.settled and not self.faults.robot_is_dark
            done = done if confirmed or self._options.hands else not robot.link.at_work
            return done and robot.has_laid_out(fen)

        try:
            await asyncio.wait_for(self._player.until(reported), _PATIENCE_S)
        except TimeoutError:
            raise RigError("The robot has worked for hours, and not finished.") from None
        try:
            error_mm = placing_error_mm(self._rig.world, fen)
        except WrongPosition:
            if confirmed or not self._options.faults:
                raise
            await self._until_shown(fen, confirmed=True)  # it may have yet to notice
        else:
            self._worst_error_mm = max(self._worst_error_mm, error_mm)
            self._player.answerer.at_fault = False

    def _note_homing(self, robot: Robot) -> None:
        job, mistakes = robot.link.job, self._player.mistakes
        if job and job.order.kind == "home" and job.order.id != self._homing:
            upsets = sum(self.faults.injected[kind] for kind in ("power", "drops", "steps"))
            upsets += mistakes.made.total() if mistakes else 0
            self._needless_homings += upsets == self._upsets and robot.machine.sensor.measures
            self._homing, self._upsets = job.order.id, upsets

    def _mark(self) -> None:
        now_us = self._rig.simulator.timeline.now_us()
        self._marks_s.append(now_us / 1e6)
        if self._trace:
            self._trace.record("ply", [now_us], [len(self._marks_s)])

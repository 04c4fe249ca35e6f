"""The hands that a simulated robot needs for a drawing and for its first run."""

from collections import Counter

import chess

from chessbot.api import Services
from chessbot.events import topics
from chessbot.harness.rig import physical
from chessbot.planning import starting_layout
from chessbot.planning.layout import WHOLE_SET
from chessbot.profile import Machine
from chessbot.robots.catalogue import Ask
from chessbot.robots.state import Question
from chessbot_simulator.world import Piece, World

_ON_BARE_GLASS = ("check_switches", "check_motors", "check_sensor")


class Assistant:
    """Does what each question asks for, and leaves the answer to the operator."""

    def __init__(self, world: World, machine: Machine) -> None:
        self._world = world
        self._machine = machine
        self._set_aside: list[Piece] | None = None
        self._held_pin: int | None = None
        self._question_id: int | None = None

    def attend(self, for_drawing: bool, errand: str | None, question: Question | None) -> None:
        """`for_drawing` is whether one needs the glass clear."""
        self._world.advance(self._world.now_us)
        if for_drawing or errand in _ON_BARE_GLASS:
            self._clear_glass()
        else:
            self._put_back()
        if errand != "check_switches":
            self._hold(None)
        if question and question.id != self._question_id:
            self._question_id = question.id
            self._do(question)

    async def follow(self, services: Services, name: str) -> None:
        """Attend to this robot until cancelled."""
        with services.store.wake_ups.watch(topics.robot(name)) as changed:
            while True:
                changed.clear()
                robot = await services.fleet.get(name)
                errand = robot.activity.errand.kind if robot.activity.errand else None
                self.attend(robot.needs_clear_glass, errand, robot.activity.question)
                await changed.wait()

    def _do(self, question: Question) -> None:
        world = self._world
        self._hold(question.switch)
        match question.kind:
            case Ask.free_switches.name | Ask.watch_motors.name:
                world.pose(world.mechanism.motors_at(*self._machine.centre))
            case Ask.pose.name if world.mechanism.home:
                world.pose(world.mechanism.home)
            case Ask.bare_sensor.name | Ask.bare_matrix.name:
                self._take_all()
            case Ask.cover_sensor.name:
                world.pieces.put(Piece("P", *world.sensor_spot()))
            case Ask.cover_matrix.name:
                for square in map(chess.parse_square, question.squares):
                    world.pieces.put(Piece("P", *self._machine.squares[square]))
            case Ask.one_piece.name:
                self._lay_out([Piece("P", *self._machine.squares[chess.A1])])
            case Ask.set_up.name | Ask.set_up_marked.name | Ask.set_up_exactly.name:
                self._lay_out(physical(starting_layout(self._machine)))

    def _lay_out(self, layout: list[Piece]) -> None:
        """The rest of the set is then off the table."""
        self._take_all()
        for piece in layout:
            self._world.pieces.put(piece)
        rest = Counter(WHOLE_SET) - Counter(piece.symbol for piece in layout)
        self._world.pieces.off_table[:] = rest.elements()

    def _hold(self, switch: int | None) -> None:
        if self._held_pin is not None:
            del self._world.stuck[self._held_pin]
        self._held_pin = None if switch is None else self._world.profile["switches"][switch]["pin"]
        if self._held_pin is not None:
            self._world.stuck[self._held_pin] = True

    def _clear_glass(self) -> None:
        if self._set_aside is None:
            self._set_aside = self._take_all()

    def _put_back(self) -> None:
        if self._set_aside is not None:
            self._take_all()
            for piece in self._set_aside:
                self._world.pieces.put(piece)
            self._set_aside = None

    def _take_all(self) -> list[Piece]:
        pieces = self._world.pieces.all()
        for _ in pieces:
            self._world.pieces.take_away(0)
        return pieces

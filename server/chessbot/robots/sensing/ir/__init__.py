"""One IR sensor beside the magnet, which the carriage takes under the pieces."""

from collections.abc import Collection, Sequence

from chessbot.planning import Piece
from chessbot.planning.layout import Waypoint
from chessbot.profile import Point
from chessbot.robots.catalogue import Fault
from chessbot.robots.findings import Edges, Finding
from chessbot.robots.protocol import Order
from chessbot.robots.robot import Robot
from chessbot.robots.sensing.base import Found, Sensing, Stock, Survey, as_placed
from chessbot.robots.sensing.ir import calibration, route, slip, storage, wiring
from chessbot.robots.sensing.ir.locating import guesses_along, locate, radii_of_any
from chessbot.robots.sensing.ir.rims import radius_range_mm
from chessbot.robots.sensing.ir.scanning import rest_near, safe_rest, sensor_fault
from chessbot.robots.sensing.ir.survey import IrSurvey
from chessbot.robots.state import Doubt, PieceId
from chessbot.robots.steps import Procedure


class IrSensing(Sensing):
    def survey(self, loose: Collection[PieceId] = (), found: Sequence[Piece] = ()) -> Survey:
        return IrSurvey(self.robot, loose, found)

    def take_stock(self) -> Procedure[Stock]:
        return storage.take_stock(self.robot)

    def obstacle(self, piece: PieceId, path: Sequence[Waypoint]) -> Procedure[Point | None]:
        return route.obstacle(self.robot, piece, path)

    def find(self, doubt: Doubt, known: Sequence[Piece]) -> Procedure[Found | None]:
        machine, rest = self.robot.machine, rest_near(self.robot, doubt.end)
        guess, *_ = yield from self._guesses(doubt, known, rest)
        radii = radius_range_mm(machine, self.robot.pieces[doubt.piece].symbol)
        base = yield from locate(machine, guess, radii, known, rest)
        return Found(base.at, base.error_mm) if base else None

    def find_all(self, doubt: Doubt, known: Sequence[Piece]) -> Procedure[list[Point]]:
        machine, rest = self.robot.machine, rest_near(self.robot, doubt.end)
        symbol = self.robot.pieces[doubt.piece].symbol
        found: list[Point] = []
        for guess in (yield from self._guesses(doubt, known, rest)):
            others = [*known, *(Piece(symbol, at) for at in found)]
            if base := (yield from locate(machine, guess, radii_of_any(machine), others, rest)):
                found.append(as_placed(machine, base.at, doubt.path[0][:2], doubt.end))
        return found

    def self_test(self, near: Point, known: Sequence[Piece]) -> Procedure[Fault | None]:
        return sensor_fault(self.robot.machine, near, known, rest_near(self.robot, near))

    def carry_order(self, piece: PieceId, path: tuple[Waypoint, ...]) -> Order:
        widths = self.robot.machine.profile.pieces.width_range_mm(self.robot.pieces[piece].symbol)
        drop = path[-1][:2] == self.robot.machine.bin
        return Order(kind="carry", path=path, base_mm=widths, drop=drop)

    def after_trip(self, order: Order, finding: Finding) -> Robot:
        return slip.after_trip(self.robot, order, finding if isinstance(finding, Edges) else None)

    def way_to_wait(self, under: Point) -> tuple[Waypoint, ...]:
        return slip.way_across(self.robot.machine, under)

    def order_to_watch(self, square: Point) -> Order:
        machine = self.robot.machine
        spot = safe_rest(machine, machine.moves.sight.carriage_for(square), [])
        return Order(kind="park", path=((*spot, 0.0),))

    def check_wiring(self) -> Procedure[Robot]:
        return wiring.check(self.robot)

    def calibrate(self) -> Procedure[Robot]:
        return calibration.calibrate(self.robot)

    def _guesses(self, doubt: Doubt, known: Sequence[Piece], rest: Point) -> Procedure[list[Point]]:
        if not doubt.cut_short:
            return [doubt.end]
        return (yield from guesses_along(self.robot.machine, doubt.path, known, rest)) or [
            doubt.end
        ]

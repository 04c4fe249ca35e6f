"""The view through the glass. Lengths are board millimetres."""

from pydantic import BaseModel, Field

from chessbot.profile import Machine, Point
from chessbot.profile.storage import Side
from chessbot.robots.protocol import Report
from chessbot.robots.robot import Robot


class MachineView(BaseModel):
    """The fixed geometry under the glass. Files run along +x and ranks along +y."""

    travel_mm: Point
    a1_mm: Point
    square_mm: float = Field(description="0 if the machine has no board.")
    rotation_deg: float = Field(description="Of the board about a1, anticlockwise.")
    base_mm: float = Field(description="The widest base.")
    bases_mm: dict[str, float] = Field(description="Of each kind, by its small FEN letter.")
    sensor_offset_mm: Point
    sensor: str = Field(description="Its kind.")
    slots: list[Point]
    slot_sides: list[Side] = Field(description="On which side of the board each slot is.")
    bin_mm: Point | None


class TableView(BaseModel):
    """Where everything is at this moment."""

    simulated: bool = Field(description="The simulator's truth, rather than the robot's reports.")
    pieces: list[tuple[str, float, float]] = Field(description="FEN letter, x and y of each piece.")
    off_table: list[str] = Field([], description="FEN letters of pieces that are not on it.")
    carriage: Point | None
    magnet_up: bool
    path: list[Point] = Field(description="The carry under way; empty if there is none.")


def machine_view(machine: Machine) -> MachineView:
    profile, board = machine.profile, machine.profile.board
    return MachineView(
        travel_mm=profile.mechanism.travel_mm,
        a1_mm=board.a1_mm if board else (0, 0),
        square_mm=board.square_mm if board else 0,
        rotation_deg=board.rotation_deg if board else 0,
        base_mm=profile.pieces.widest_mm,
        bases_mm={symbol: profile.pieces.width_mm(symbol) for symbol in "kqrbnp"},
        sensor_offset_mm=machine.ir_sensor.offset_mm if machine.sensor.measures else (0, 0),
        sensor=machine.sensor.kind,
        slots=machine.slots,
        slot_sides=[machine.side_of(slot) for slot in machine.slots],
        bin_mm=machine.bin,
    )


def table_view(robot: Robot, report: Report | None) -> TableView:
    """As the robot reports it."""
    pieces = robot.pieces
    job = robot.link.job if robot.link.is_doing("carry", "stroke") else None
    carriage = (report.x, report.y) if report and report.homed else None
    magnet_up = report.magnet_up if report else True
    under_way = job and report and report.received == job.order.id
    if under_way and carriage and magnet_up and job and job.piece is not None:
        pieces = pieces.placed(job.piece, carriage)
    return TableView(
        simulated=False,
        pieces=[] if robot.needs_clear_glass else [(symbol, *at) for symbol, at in pieces.layout],
        off_table=pieces.away_symbols,
        carriage=carriage,
        magnet_up=magnet_up,
        path=[(x, y) for x, y, _ in job.order.path] if job else [],
    )

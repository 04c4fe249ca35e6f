"""Builds what players are shown from a robot's stored state and its latest report."""

import chess

from chessbot.game import Game
from chessbot.planning import position_of, shows, stand_ins
from chessbot.planning.layout import piece_name
from chessbot.profile import Machine
from chessbot.robots.faults import ABOUT_PIECES, FAULTS, UNKNOWN
from chessbot.robots.places import free_slots
from chessbot.robots.protocol import Report
from chessbot.robots.robot import Robot
from chessbot.robots.views import Activity, FaultView, MachineView, RobotView, StandIn, TableView
from chessbot.robots.wording import place_name

_SHOWN = ("carry", "stroke")
_UNNAMED = {
    "piece": "piece",
    "place": "in its place",
    "spot": "in its place",
    "latest": "the last moved",
}


def robot_view(robot: Robot, game: Game | None, online: bool) -> RobotView:
    state, position = robot.state, position_of(game.fen) if game else {}
    notice = state.notice if state.notice and game and state.notice.fen == game.fen else None
    showing = bool(position) and shows(robot.machine, state.layout, position)
    pawns = stand_ins(robot.machine, state.layout, position) if showing else {}
    return RobotView(
        name=robot.name,
        has_board=bool(robot.machine.squares),
        in_sync=state.settled and showing,
        activity=_activity(robot, online, showing=showing),
        fault=fault_view(robot),
        question=state.question,
        at_board=list(state.at_board),
        awaits_hand=bool(game and robot.awaits_hand(game) and not state.pressed),
        notice=notice.text if notice else None,
        stand_ins=[
            StandIn(square=chess.square_name(square), piece=pawn, stands_for=position[square])
            for square, pawn in sorted(pawns.items())
        ],
    )


def machine_view(machine: Machine) -> MachineView:
    profile, board = machine.profile, machine.profile.board
    return MachineView(
        travel_mm=profile.mechanism.travel_mm,
        a1_mm=board.a1_mm if board else (0, 0),
        square_mm=board.square_mm if board else 0,
        rotation_deg=board.rotation_deg if board else 0,
        base_mm=profile.pieces.widest_mm,
        bases_mm={symbol: profile.pieces.width_mm(symbol) for symbol in "kqrbnp"},
        sensor_offset_mm=profile.sensor.offset_mm if profile.sensor else (0, 0),
        slots=machine.slots,
    )


def table_view(robot: Robot, report: Report | None, truth: TableView | None) -> TableView:
    """As the robot reports it, unless a simulator has told the truth."""
    state = robot.state
    carry = state.job.order if state.job and state.job.order.kind in _SHOWN else None
    path = [(x, y) for x, y, _ in carry.path] if carry else []
    if truth:
        return truth.model_copy(update={"path": path})
    pieces = [] if state.needs_clear_glass else [(symbol, x, y) for symbol, (x, y) in state.layout]
    carriage = (report.x, report.y) if report and report.homed else None
    magnet_up = report.magnet_up if report else True
    under_way = carry and report and report.received == carry.id
    if under_way and carriage and magnet_up and state.job and (held := state.job.piece) is not None:
        pieces[held] = (pieces[held][0], *carriage)
    return TableView(
        simulated=False,
        pieces=pieces,
        off_table=list(state.away),
        carriage=carriage,
        magnet_up=magnet_up,
        path=path,
    )


def _activity(robot: Robot, online: bool, showing: bool) -> Activity:
    state = robot.state
    if state.fault:
        return "stopped"
    if not online:
        return "offline"
    if state.question:
        return "asking"
    if state.pressed or (state.errand and state.errand.kind in ("read", "check_board")):
        return "reading"
    if state.job and state.job.order.kind == "home":
        return "homing"
    if state.board_unsure and state.target and not state.errand:
        return "reading"
    busy = state.at_work or state.errand or (state.target and not (state.settled and showing))
    return "moving" if busy else "idle"


def fault_view(robot: Robot) -> FaultView | None:
    state = robot.state
    if state.fault is None:
        return None
    doubts = state.doubts[-1:] if state.fault == "piece_stuck" else state.doubts[:3]
    texts = FAULTS.get(state.fault, UNKNOWN)
    if not doubts or state.fault not in ABOUT_PIECES:
        cause, remedy = (text.format_map(_UNNAMED) for text in texts)
        return FaultView(code=state.fault, cause=cause, remedy=remedy, square=None)
    named = [(piece_name(state.layout[each.piece].symbol), each.path[-1][:2]) for each in doubts]
    (piece, end), machine = named[0], robot.machine
    square = machine.square_name(end)
    words = {
        "piece": piece,
        "place": f"on {square}" if square else "in storage",
        "spot": f"on the centre of {square}" if square else "in any free place in storage",
        "latest": ", ".join(f"the {name} {place_name(machine, at)}" for name, at in named),
    }
    cause, remedy = (text.format_map(words) for text in texts)
    slots = [] if square or state.fault == "belt_slipped" else list(free_slots(robot))
    return FaultView(code=state.fault, cause=cause, remedy=remedy, square=square, slots=slots)

"""How a robot's report changes what the server believes."""

import math
from dataclasses import replace

from chessbot.planning.layout import Waypoint
from chessbot.profile import Machine, Point
from chessbot.robots import drift
from chessbot.robots.procedures import updating
from chessbot.robots.protocol import VERSION, Finding, Report
from chessbot.robots.records import Doubt, Job
from chessbot.robots.state import RobotState

OTHER_PROTOCOL = "other_protocol"
_BEFORE_THE_CARRY = {"piece_missing", "sensor_blinded", "out_of_bounds", "not_homed", "bad_order"}
_MENDABLE = {"piece_missing", "switch_hit"}
_MOST_MISHAPS = 3
_MOST_RESTARTS = 5
_POSITION_ERROR_MM = 2.0
# With more, a piece can be dropped too far back for the magnet to take it again, and yet so near
# its goal that the firmware's look passes it.
_HARMLESS_LAG_MM = 1.0


def is_stale(state: RobotState, report: Report) -> bool:
    """Whether it was held up on its way, and a later one has overtaken it."""
    return report.boot == state.boot and report.done < state.done


def absorb(machine: Machine, state: RobotState, report: Report) -> RobotState:
    if is_stale(state, report):
        return state
    if report.boot != state.boot:
        state = _restarted(machine, state)
        state = replace(state, boot=report.boot, profile_id=report.profile)
        state = updating.after_restart(replace(state, firmware=report.firmware), report)
    if state.fault == OTHER_PROTOCOL and report.protocol == VERSION:
        fault = "stop_pressed" if state.stopped else None
        state = replace(state, fault=fault, profile_id=report.profile)
    if state.unchecked and report.checked >= state.unchecked.order.id:
        state = replace(state, unchecked=None, mishaps=0)
    if state.job and report.done >= state.job.order.id:
        state = _completed(machine, state, state.job, report)
    if report.fault and not state.halted and report.received >= state.resume_id:
        state = _halted(machine, state, report)
    if report.stops > state.stops:
        state = replace(state.stopping("stop_button"), stops=report.stops)
    if report.presses > state.presses:
        state = _pressed(state, report)
    homed = state.homed and report.homed
    return replace(
        state, homed=homed, done=report.done, last_id=max(state.last_id, report.received)
    )


def _completed(machine: Machine, state: RobotState, job: Job, report: Report) -> RobotState:
    moved_something = job.order.kind in ("carry", "stroke")
    state = replace(state, job=None, restarts=0 if moved_something else state.restarts)
    if job.order.kind == "sense" and len(report.finding) != len(machine.profile.switches) + 1:
        return replace(state, fault=state.fault or "bad_order")
    if job.for_procedure:
        return replace(state, findings=(*state.findings, report.finding))
    if job.order.kind == "home":
        return _homed(machine, state, report.finding)
    if job.order.kind == "stroke" and (drawing := state.drawing) and drawing.begun:
        return replace(state, drawing=replace(drawing, done=drawing.done + 1), mishaps=0)
    if not job.order.path or job.order.kind in ("stroke", "scan"):
        return state
    if job.piece is None and state.at_board:  # a hand may already be moving what it passed
        return state
    state, end = drift.after_trip(machine, state, job.order, report.finding), job.order.path[-1][:2]
    if job.piece is not None:
        unchecked = job if report.checked < job.order.id else None
        state = replace(state.placed(job.piece, end), unchecked=unchecked)
        if machine.profile.pieces.lag_mm > _HARMLESS_LAG_MM:
            state = state.doubting(Doubt.near(job.piece, end))
    for index, piece in enumerate(state.layout):
        if piece.at == end:
            state = drift.after_touching(state, index)
    return state


def _homed(machine: Machine, state: RobotState, finding: Finding) -> RobotState:
    if state.cut_off and len(finding) >= 2:
        state = _magnet_rose(machine, state, (finding[0], finding[1]))
    if len(finding) == 3 or state.drift.suspects:
        state = drift.after_homing(state, finding[2] if len(finding) == 3 else None)
    return replace(state, homed=True, cut_off=False)


def _pressed(state: RobotState, report: Report) -> RobotState:
    """A question is answered by as many presses as the choice's place. Otherwise one is Done.

    Only the latest run counts: someone who gets no response, for want of Wi-Fi, answers again.
    """
    counted = replace(state, presses=report.presses)
    if state.question is None:
        return replace(counted, pressed=state.settled)
    if report.pressing:
        return state
    choice = min(report.run, report.presses - state.presses) - 1
    return counted.answered(choice) if 0 <= choice < len(state.question.choices) else counted


def _restarted(machine: Machine, state: RobotState) -> RobotState:
    """Unless it was told to, it has been without power for who knows how long."""
    told_to = state.job and state.job.order.kind in ("configure", "update")
    if state.boot and machine.squares and not told_to:
        state = replace(state, board_unsure=True)
    if state.job and (state.job.order.path or state.job.order.kind == "home"):
        state = replace(state, restarts=state.restarts + 1)
    if state.restarts >= _MOST_RESTARTS:
        state = replace(state, fault=state.fault or "keeps_restarting")
    return replace(
        _interrupted(state),
        cut_off=bool(state.boot),
        presses=0,
        stops=0,
        halted=False,
        resume_id=0,
        homed=False,
    )


def _halted(machine: Machine, state: RobotState, report: Report) -> RobotState:
    code = report.fault
    if code in _BEFORE_THE_CARRY:
        state = replace(state, job=None)
    state = _interrupted(state)
    if report.homed:
        state = _magnet_rose(machine, state, (report.x, report.y))
    state = replace(state, halted=True, cut_off=state.cut_off or not report.homed)
    if code in _MENDABLE:
        # A slipped belt would explain a missing piece too, so the search begins by homing.
        state = replace(state, homed=False, mishaps=state.mishaps + 1)
        if state.mishaps < _MOST_MISHAPS:
            return state
        code = "piece_stuck" if code == "piece_missing" else code
    return state if code == "stop_ordered" else replace(state, fault=state.fault or code)


def _interrupted(state: RobotState) -> RobotState:
    """A piece whose carry was not seen through may be anywhere along its path."""
    jobs = [job for job in (state.unchecked, state.job) if job]
    paths: dict[int, tuple[Waypoint, ...]] = {}
    for job in jobs:
        if job.piece is not None:
            paths[job.piece] = (*paths.get(job.piece, ()), *job.order.path)
    doubts = [Doubt(piece, path) for piece, path in paths.items()]
    if state.cut_off and state.job and state.job.order.kind == "home":
        # It left the place where the magnet rose before it could tell where that was.
        doubts += [Doubt.near(index, piece.at) for index, piece in enumerate(state.layout)]
    return replace(state.afresh(), job=None, unchecked=None).doubting(*doubts)


def _magnet_rose(machine: Machine, state: RobotState, at: Point) -> RobotState:
    reach_mm = machine.profile.magnet.pull_mm + _POSITION_ERROR_MM
    return state.doubting(
        *(
            Doubt.near(index, piece.at)
            for index, piece in enumerate(state.layout)
            if 0.5 < math.dist(piece.at, at) < reach_mm
        )
    )

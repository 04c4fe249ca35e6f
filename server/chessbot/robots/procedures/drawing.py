"""Following a drawing. Its strokes are in the store, and the robot's state has only a cursor."""

from dataclasses import replace

from chessbot.drawing.strokes import Stroke, travel
from chessbot.robots.procedures import Procedure, ask
from chessbot.robots.protocol import Order
from chessbot.robots.records import Doubt, Drawing
from chessbot.robots.robot import Robot


def begin(robot: Robot) -> Procedure[Robot]:
    """Nothing moves, and no game is given up, until a person says so."""
    state, drawing = robot.state, robot.state.drawing
    assert drawing
    ready = "Clear the glass" if state.layout else "Make the surface ready"
    press = "press the action button" if robot.machine.profile.action_button else "choose Draw"
    if (yield from ask(f"{ready} for “{drawing.title}”, then {press}.", "Draw", "Cancel")):
        return robot.concluded(False, "It was cancelled.")
    cleared = (Doubt.near(index, piece.at) for index, piece in enumerate(state.layout))
    # Homing tells where the way to the first stroke starts, even after a Stop.
    state = replace(state, drawing=replace(drawing, begun=True), homed=False, target=None)
    return replace(robot, game_id=None, state=state.doubting(*cleared))


def awaiting_stroke(robot: Robot) -> Drawing | None:
    """Its drawing, if nothing else has to come before the next stroke."""
    state = robot.state
    configured = state.profile_id in ("", robot.machine.settings["profile_id"])
    ready = state.homed and configured and not (state.fault or state.question or state.at_work)
    drawing = state.in_drawing
    return drawing if drawing and drawing.begun and ready else None


def go_on(robot: Robot, drawing: Drawing, stroke: Stroke | None) -> Robot:
    """`stroke` is the one at the cursor, if there is one."""
    state = robot.state
    if drawing.done >= drawing.strokes:
        pieces = " Put the pieces back where the operator's page shows them." * bool(state.layout)
        return robot.concluded(True, f"“{drawing.title}” is drawn.{pieces}")
    if stroke is None:
        return robot.concluded(False, "The server no longer has the drawing. Send it again.")
    try:
        way = travel(state.carriage, stroke[0][:2], robot.machine)
    except ValueError as unreachable:
        return robot.concluded(False, f"The way to the next stroke is {unreachable}.")
    order = Order(kind="scan", path=way) if way else Order(kind="stroke", path=stroke)
    return robot.with_state(state.ordered(order))

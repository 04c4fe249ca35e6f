"""Following a drawing. Its strokes are in the store, and the robot's state has only a cursor."""

from dataclasses import replace

from chessbot.drawing.strokes import Stroke, travel
from chessbot.robots.catalogue import Ask, Failure, Label, Phrase, Success
from chessbot.robots.protocol import Order
from chessbot.robots.robot import Robot
from chessbot.robots.state import Drawing
from chessbot.robots.steps import Procedure, ask


def begin(robot: Robot) -> Procedure[Robot]:
    """Nothing moves, and no game is given up, until a person says so."""
    pieces, drawing = robot.pieces, robot.activity.drawing
    assert drawing
    prepare = Phrase.clear_glass if pieces.standing else Phrase.prepare_surface
    go_ahead = Phrase.press_button if robot.machine.profile.action_button else Phrase.choose_draw
    question = Ask.draw(prepare=prepare().text, title=drawing.title, begin=go_ahead().text)
    if (yield from ask(question, Label.draw, Label.cancel)) is Label.cancel:
        return robot.concluded(Failure.cancelled())
    return robot.without_game().having(
        replace(robot.activity, drawing=replace(drawing, begun=True)),
        pieces.doubting_centres(pieces.by_id),
        # Homing tells where the way to the first stroke starts, even after a Stop.
        robot.carriage.lost(),
    )


def go_on(robot: Robot, drawing: Drawing, stroke: Stroke | None) -> Robot:
    """`stroke` is the one at the cursor, if there is one."""
    if drawing.done >= drawing.strokes:
        drawn = Success.drawn_on_board if robot.pieces.standing else Success.drawn
        return robot.concluded(drawn(title=drawing.title))
    if stroke is None:
        return robot.concluded(Failure.drawing_lost())
    try:
        way = travel(robot.carriage.at, stroke[0][:2], robot.machine)
    except ValueError as unreachable:
        return robot.concluded(Failure.stroke_out_of_reach(cause=unreachable))
    return robot.ordered(Order(kind="scan", path=way) if way else Order(kind="stroke", path=stroke))

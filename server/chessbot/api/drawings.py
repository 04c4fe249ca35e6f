"""What `chessbot draw` asks for. These routes are internal, and each may be repeated."""

from typing import Annotated

from fastapi import APIRouter, Body, Depends, HTTPException, Path
from pydantic import BaseModel, Field

from chessbot.api.access import FleetDep, StoreDep, require_operator
from chessbot.api.operator import RobotDep
from chessbot.drawing.strokes import MOST_WAYPOINTS
from chessbot.game import NotNow
from chessbot.robots import commands
from chessbot.robots.records import Drawing, Verdict

router = APIRouter(
    prefix="/api/operator/robots/{name}/drawings/{drawing_id}",
    tags=["internal"],
    dependencies=[Depends(require_operator)],
)

_Id = Annotated[str, Path(pattern="^[0-9a-f]{1,32}$")]
_Mm = Annotated[float, Field(ge=0, le=100_000, strict=True)]
_Stroke = Annotated[list[tuple[_Mm, _Mm, _Mm]], Field(min_length=1, max_length=MOST_WAYPOINTS)]


class Progress(BaseModel):
    done: int
    strokes: int
    online: bool
    question: str | None
    verdict: Verdict | None = Field(description="Null until it has ended.")


@router.put("/strokes", status_code=204)
async def put_strokes(
    robot: RobotDep,
    drawing_id: _Id,
    first: Annotated[int, Body(ge=0, lt=2**30, strict=True)],
    strokes: Annotated[list[_Stroke], Body(min_length=1)],
    store: StoreDep,
) -> None:
    commands.require_free_to_draw(robot)
    await store.drawings.put(robot.name, drawing_id, first, strokes)


@router.put("", status_code=204)
async def start_drawing(
    robot: RobotDep,
    drawing_id: _Id,
    title: Annotated[str, Body(pattern=r"^\P{C}{1,100}$")],
    strokes: Annotated[int, Body(ge=1, lt=2**30, strict=True)],
    store: StoreDep,
    fleet: FleetDep,
) -> None:
    """The robot then asks for the action button. Its other drawings are deleted."""
    if robot.state.drawing and robot.state.drawing.id == drawing_id:
        return
    if not await store.drawings.is_whole(robot.name, drawing_id, strokes):
        raise NotNow("The server has only part of the drawing. Send it again.")
    drawing = Drawing(drawing_id, title, strokes)
    await fleet.change(robot.name, lambda now: commands.draw(now, drawing))
    await store.drawings.keep_only(robot.name, drawing_id)


@router.get("")
async def get_progress(robot: RobotDep, drawing_id: _Id, fleet: FleetDep) -> Progress:
    state, drawing = robot.state, robot.state.drawing
    if drawing is None or drawing.id != drawing_id:
        raise HTTPException(404, "The robot no longer has this drawing.")
    verdicts = (each for each in state.verdicts if each.errand == "draw")
    replaced = Verdict("draw", False, "The robot was given something else to do.")
    return Progress(
        done=drawing.done,
        strokes=drawing.strokes,
        online=fleet.presence.report(robot.name) is not None,
        question=state.question.text if state.question else None,
        verdict=None if state.in_drawing else next(verdicts, replaced),
    )


@router.delete("", status_code=204)
async def remove_drawing(
    robot: RobotDep, drawing_id: _Id, store: StoreDep, fleet: FleetDep
) -> None:
    """If it is under way, it ends with the present stroke."""
    await fleet.change(robot.name, lambda now: commands.cancel_drawing(now, drawing_id))
    await store.drawings.remove(robot.name, drawing_id)

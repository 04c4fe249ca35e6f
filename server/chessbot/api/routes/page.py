"""The built page."""

from pathlib import Path

from fastapi import APIRouter, Response
from fastapi.responses import FileResponse, PlainTextResponse

PAGE = Path(__file__).parents[2] / "page"

router = APIRouter(include_in_schema=False)


@router.get("/")
@router.get("/game/{game_id}")
@router.get("/games")
@router.get("/operator")
@router.get("/operator/{name}")
async def index() -> Response:
    if not (PAGE / "index.html").is_file():
        return PlainTextResponse("The page is not built. Run `make page` in the checkout.\n", 503)
    # It names the scripts by their hashes, so an old copy would ask for ones that are gone.
    return FileResponse(PAGE / "index.html", headers={"Cache-Control": "no-cache"})

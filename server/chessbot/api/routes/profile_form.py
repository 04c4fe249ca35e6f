"""What the form that makes a profile asks for. These routes are internal, and change with it.

They are not `async`, because one reads files and the other lays out a machine.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import Annotated, Any

from fastapi import APIRouter, Body, Depends
from pydantic import ValidationError

from chessbot.api.auth import require_operator
from chessbot.api.schemas.profile_form import Misfit, ProfilePreview, Sketch, StartingProfile
from chessbot.profile import (
    Machine,
    Profile,
    ProfileError,
    builtin_names,
    load_draft,
    write_profile,
)
from chessbot.profile.error_wording import describe
from chessbot.profile.mechanisms import Gantry
from chessbot.profile.validation import obstacles

router = APIRouter(
    prefix="/api/operator/profile-form", tags=["internal"], dependencies=[Depends(require_operator)]
)


@router.get("/starts")
def list_starting_profiles() -> list[StartingProfile]:
    """The built-in gantries that play chess."""
    return [
        StartingProfile(name=name, tables=_with_storage_sides(profile))
        for name in builtin_names()
        if (profile := load_draft(name)).board and isinstance(profile.mechanism, Gantry)
    ]


@router.post("/preview")
def preview_profile(tables: Annotated[dict[str, Any], Body()]) -> ProfilePreview:
    """Stores nothing. With no problems, its TOML can be given to a new robot."""
    try:
        profile = Profile.model_validate(tables)
    except ValidationError as error:
        return ProfilePreview(problems=_refused_values(error, tables))
    gantry = profile.mechanism
    if not (profile.board and isinstance(gantry, Gantry)):
        raise ProfileError("The form is for a gantry with a board. Give any other as a TOML file.")
    machine = Machine(profile)  # not Machine.of, whose cache is for the machines of real robots
    return ProfilePreview(
        problems=[Misfit(text=text) for text in obstacles(machine)],
        sketch=Sketch.of(machine, gantry),
        toml=write_profile(profile),
    )


def _with_storage_sides(profile: Profile) -> dict[str, Any]:
    """The form asks for sides, which follow the board and the travel as rows do not."""
    tables = profile.model_dump(mode="json", exclude_none=True)
    if tables["board"].pop("storage_rows_mm", None):
        tables["storage"] = {"sides": ["right", "far"], "overflow": "hand"}
    return tables


def _refused_values(error: ValidationError, tables: dict[str, Any]) -> list[Misfit]:
    """`describe` names only the first few, so it is given those of one key at a time."""
    by_key: defaultdict[tuple[int | str, ...], list[Any]] = defaultdict(list)
    for fault in error.errors():
        place = fault["loc"]
        by_key[place[:-1] if place and isinstance(place[-1], int) else place].append(fault)
    return [
        Misfit(
            text=describe(ValidationError.from_exception_data(error.title, faults)),
            keys=[_key(fault["loc"], tables) for fault in faults],
        )
        for faults in by_key.values()
    ]


def _key(place: Sequence[int | str], table: Any) -> str:
    """Pydantic puts a table's kind among the keys, so only those that were given are kept."""
    parts = []
    for part in place:
        entries = dict(enumerate(table)) if isinstance(table, list) else table
        if isinstance(entries, dict) and part in entries:
            table = entries[part]
            parts.append(str(part))
    return ".".join(parts)

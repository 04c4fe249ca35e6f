"""Says what pydantic refuses, in the words of someone who writes TOML."""

from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from typing import Any

from pydantic import ValidationError

from chessbot.profile.schema import Profile

_MOST_NAMED = 3
_WHY_MISSING = (
    ". Begin with `extends` to take them from a built-in profile, but give the whole of a [[list]] "
    "or of another kind of mechanism"
)
_ALL_WIDTHS = ". Give the width of each of king, queen, rook, bishop, knight and pawn"


def describe(error: ValidationError) -> str:
    # A misspelt key comes first, since it explains a missing one.
    problems = sorted(
        _without_echoes(error.errors()), key=lambda each: each["type"] != "extra_forbidden"
    )
    lacking = all(
        each["type"] == "missing" and isinstance(each["input"], dict) for each in problems
    )
    named = "; ".join(map(_describe, problems[:_MOST_NAMED]))
    if not lacking:
        return named
    return named + (_ALL_WIDTHS if "bases_mm" in problems[0]["loc"] else _WHY_MISSING)


def _without_echoes(problems: Sequence[Mapping[str, Any]]) -> list[Mapping[str, Any]]:
    """Pydantic counts only a list's good items, and so calls a list with a bad one too short."""
    lists_with_bad_items = {
        each["loc"][:end] for each in problems for end in range(len(each["loc"]))
    }
    return [
        each
        for each in problems
        if not (each["type"] == "too_short" and each["loc"] in lists_with_bad_items)
    ]


def _describe(problem: Mapping[str, Any]) -> str:
    path, given, context = list(problem["loc"]), problem["input"], problem.get("ctx", {})
    kind_at = {"mechanism": 1, "sensor": 1, "motors": 2}.get(path[0] if path else "", len(path))
    del path[kind_at : kind_at + 1]  # pydantic puts the table's kind among the keys
    key = ".".join(str(part + 1) if isinstance(part, int) else repr(part)[1:-1] for part in path)
    match problem["type"]:
        case "extra_forbidden":
            return f"{key} is not a key that profiles have{_advice(str(path[-1]))}"
        case "missing":
            return f"{key} is missing"
        case "union_tag_invalid":
            return f"{key}.kind must be one of {context['expected_tags']}"
        case "union_tag_not_found":
            return f"{key} must be a table with a kind"
        case "value_error":
            return f"{key}: {context['error']}".removeprefix(": ")
        case "tuple_type" if isinstance(given, dict):
            return f"{key} is a list, so write [[{key}]] above each of its entries"
        case "float_type" if key == "pieces.base_mm" and isinstance(given, dict):
            wanted = "should be one number. The key for a width of each kind is bases_mm"
        case "tuple_type":
            wanted = "should be a list in [ ]"
        case "model_type" | "model_attributes_type":
            wanted = f"should be a table, under [{key}]"
        case "bool_type":
            wanted = "should be true or false, with no quotes"
        case _:
            wanted = problem["msg"].partition(" ")[2].replace(" after validation", "")
    return f"{key} is {given!r}, but it {wanted}"


def _advice(name: str) -> str:
    if name == "extends":
        return " (move it to the first line)"
    schema = Profile.model_json_schema()
    known = {key for table in (schema, *schema["$defs"].values()) for key in table["properties"]}
    if name in known:
        return " there (check the [heading] above it)"
    return "".join(f" (did you mean {near}?)" for near in get_close_matches(name.lower(), known, 1))

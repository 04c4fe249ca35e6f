"""The one description of a machine, from which planner, firmware and simulator all work."""

from chessbot.profile.load import (
    builtin_names,
    checked_profile,
    load_draft,
    load_profile,
    parse_profile,
    write_profile,
)
from chessbot.profile.machine import Machine
from chessbot.profile.schema import Profile, ProfileError
from chessbot.profile.values import Point

__all__ = [
    "Machine",
    "Point",
    "Profile",
    "ProfileError",
    "builtin_names",
    "checked_profile",
    "load_draft",
    "load_profile",
    "parse_profile",
    "write_profile",
]

"""Why a robot stops: the one table behind the page and docs/faults.md."""

from typing import NamedTuple


class Explanation(NamedTuple):
    cause: str
    remedy: str


_CHECK_PROFILE = "Check that the robot and the server have the same profile, then press Resume."

FAULTS = {
    "piece_missing": Explanation(
        "The {piece} should be on {place}, and the robot cannot find it.",
        "Put it on the centre of {place}, then press Resume.",
    ),
    "piece_stuck": Explanation(
        "The magnet keeps losing the {piece} on its way to {place}.",
        "Put it on the centre of {place}, check the magnet and the glass, then press Resume.",
    ),
    "stop_pressed": Explanation("Someone pressed Stop.", "Press Resume when the board is clear."),
    "switch_hit": Explanation(
        "The carriage ran into a limit switch, so a belt has slipped.",
        "Check that the belts are tight and nothing blocks the carriage, then press Resume.",
    ),
    "switch_not_found": Explanation(
        "The carriage went its whole length without closing a limit switch.",
        "Check the switches' wires and the motors' directions, then press Resume.",
    ),
    "switch_stuck": Explanation(
        "A limit switch stayed closed when the carriage left it.",
        "Free the switch, check the motors' power and directions, then press Resume.",
    ),
    "magnet_overdue": Explanation(
        "The solenoid was on for as long as it may be.",
        "Let it cool and press Resume. If it happens again, the machine is too slow for max_on_s.",
    ),
    "no_route": Explanation(
        "Some pieces stand too close together for the robot to move them.",
        "Check the profile's piece size and storage rows, then press Resume.",
    ),
    "out_of_bounds": Explanation("The robot was sent beyond its travel.", _CHECK_PROFILE),
    "not_homed": Explanation("The robot was sent somewhere before homing.", "Press Resume."),
    "bad_order": Explanation(
        "The robot did not understand an order.", "Update its firmware, then press Resume."
    ),
}

UNKNOWN = Explanation(
    "The robot stopped for a reason that this server does not know.", "Update the server."
)

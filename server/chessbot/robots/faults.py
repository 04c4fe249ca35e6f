"""Why a robot stops: the one table behind the page and docs/faults.md."""

from typing import NamedTuple


class Explanation(NamedTuple):
    cause: str
    remedy: str


_CHECK_PROFILE = "Check that the robot and the server have the same profile, then press Resume."

FAULTS = {
    "piece_missing": Explanation(
        "The {piece} should be {place}, and the robot cannot find it.",
        "Put it {spot}, then press Resume.",
    ),
    "piece_stuck": Explanation(
        "The magnet keeps losing the {piece}, which should be {place}.",
        "Put it {spot}, check the magnet and the glass, then press Resume.",
    ),
    "stop_pressed": Explanation("Someone pressed Stop.", "Press Resume when the board is clear."),
    "stop_button": Explanation(
        "The machine's stop button was pressed.",
        "Release it, and press Resume when the board is clear.",
    ),
    "driver_silent": Explanation(
        "A stepper driver does not answer on its UART.",
        "Check the motors' power, the UART's wires and its solder jumper, then press Resume.",
    ),
    "driver_shut_down": Explanation(
        "A stepper driver has shut down: it is too hot, or its motor's wires are shorted.",
        "Switch off, let it cool and check the wires. Lower current_ma if it happens again.",
    ),
    "keeps_restarting": Explanation(
        "The robot restarts whenever it tries to move.",
        "Its supply probably sags under the coil and the motors. Check that, then press Resume.",
    ),
    "too_few_pieces": Explanation(
        "The robot has too few pieces to show this position.",
        "Add them, say on the operator's page where they are, then press Resume.",
    ),
    "sensor_blinded": Explanation(
        "The IR sensor sees something everywhere. Sunlight blinds it, or it is stuck.",
        "Shade the board, or turn the sensor's trimmer down. Then press Resume.",
    ),
    "sensor_dead": Explanation(
        "The IR sensor sees no piece at all.",
        "Check that the pieces are on the board, and the sensor's wires. Then press Resume.",
    ),
    "belt_slipped": Explanation(
        "A belt has slipped a long way, so pieces may have been put down or pushed astray.",
        "Put each where the view shows it, above all {latest}. "
        "Check that the belts are tight, then press Resume.",
    ),
    "switch_hit": Explanation(
        "The carriage ran into a limit switch, so a belt has slipped.",
        "Check that the belts are tight and nothing blocks the carriage, then press Resume.",
    ),
    "switch_not_found": Explanation(
        "The carriage went its whole length without closing a limit switch.",
        "Free the carriage, or run the checks of the switches and the motors. Then press Resume.",
    ),
    "switch_stuck": Explanation(
        "A limit switch stayed closed when the carriage left it.",
        "Free the switch, or run the checks of the switches and the motors. Then press Resume.",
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
    "other_protocol": Explanation(
        "The robot's firmware speaks another version of the protocol than this server.",
        "Press Update on the operator's page, or run `chessbot flash`.",
    ),
    "bad_order": Explanation(
        "The robot did not understand an order.", "Update its firmware, then press Resume."
    ),
}

ABOUT_PIECES = ("piece_missing", "piece_stuck", "belt_slipped")

UNKNOWN = Explanation(
    "The robot stopped for a reason that this server does not know.", "Update the server."
)

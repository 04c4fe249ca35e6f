"""Why the robot stops. The server has the cause and the remedy for each code."""

BAD_ORDER = "bad_order"
NOT_HOMED = "not_homed"
OUT_OF_BOUNDS = "out_of_bounds"
PIECE_MISSING = "piece_missing"
SWITCH_HIT = "switch_hit"
SWITCH_NOT_FOUND = "switch_not_found"
SWITCH_STUCK = "switch_stuck"
MAGNET_OVERDUE = "magnet_overdue"
SENSOR_BLINDED = "sensor_blinded"
STOP_ORDERED = "stop_ordered"
STOP_BUTTON = "stop_button"
DRIVER_SILENT = "driver_silent"
DRIVER_SHUT_DOWN = "driver_shut_down"


class Fault(Exception):
    def __init__(self, code: str) -> None:
        super().__init__(code)
        self.code = code

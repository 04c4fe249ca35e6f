"""A magnet or a pen on a hobby servo. It stands apart, so that other machines need not load it."""

from machine import PWM, Pin

from .magnets import Magnet

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_SERVO_HZ = 50


class Servo(Magnet):
    def __init__(self, settings: "dict[str, Any]") -> None:
        self._pwm = PWM(Pin(settings["pin"]), freq=_SERVO_HZ, duty_u16=0)
        super().__init__(settings)

    def _drive(self) -> None:
        self._pwm.duty_ns(1000 * self._settings["up_us" if self.up else "down_us"])

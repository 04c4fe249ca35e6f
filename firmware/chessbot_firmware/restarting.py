"""What a restart must leave behind. Pins keep their levels through it, until boot.py runs."""

import time

import machine

import loader

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .carriage import Carriage

_PWM_PERIOD_MS = 20  # a servo's signal changes only with its next pulse
_UNHEARD_STOP = b"stop"


def make_safe(carriage: "Carriage") -> None:
    carriage.magnet.rest()
    carriage.motor.release()


def restart(carriage: "Carriage", update_step: str = "") -> None:
    """It blocks, so that no task can switch anything on again."""
    make_safe(carriage)
    time.sleep_ms(carriage.magnet.settling.left_ms() + _PWM_PERIOD_MS)
    if update_step:
        loader.restart(update_step)
    machine.reset()


def note_stop(unheard: bool) -> None:
    """Whether the server has yet to hear of a press of the stop button.

    The RTC's memory outlasts any restart but a power cut, and may be written during a move.
    """
    machine.RTC().memory(_UNHEARD_STOP if unheard else b"")


def stop_is_unheard() -> bool:
    return bool(machine.RTC().memory() == _UNHEARD_STOP)

"""`machine`, as far as the firmware uses it."""

from binascii import hexlify, unhexlify

from . import link

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_GPIOS = [n for n in range(40) if n not in (20, 24, 28, 29, 30, 31)]
FIRST_INPUT_ONLY = 34
PWRON_RESET, HARD_RESET, WDT_RESET, SOFT_RESET = 1, 2, 3, 5

_handlers: "dict[int, Callable[[], object]]" = {}


def freq(hz: int) -> None:
    if hz not in (20_000_000, 40_000_000, 80_000_000, 160_000_000, 240_000_000):
        raise ValueError("frequency must be 20MHz, 40MHz, 80Mhz, 160MHz or 240MHz")


def reset() -> None:
    link.ask("reset", "software")


def reset_cause() -> int:
    return {"watchdog": WDT_RESET, "software": SOFT_RESET}.get(link.setup["cause"], PWRON_RESET)


class WDT:
    """There is one, which cannot be stopped. Making it again changes its timeout."""

    _timeout_ms = 0

    def __init__(self, id: int = 0, timeout: int = 5000) -> None:
        if id != 0 or timeout <= 0:
            raise ValueError("WDT timeout too short")
        WDT._timeout_ms = timeout
        self.feed()

    def feed(self) -> None:
        link.watchdog_us = link.now_us + 1000 * WDT._timeout_ms


class RTC:
    """Its memory outlasts a reset, but not a power cut."""

    _memory = unhexlify(link.setup.get("rtc_memory", ""))

    def memory(self, data: "bytes | None" = None) -> "bytes | None":
        if data is None:
            return RTC._memory
        RTC._memory = data
        link.tell("rtc_memory", hexlify(data).decode())
        return None

    def datetime(self, clock: "tuple[int, ...]") -> None:
        if len(clock) != 8:
            raise ValueError("requested length 8")


def interrupt(number: int) -> None:
    """Called by the simulator, when an input changes."""
    if number in _handlers:
        _handlers[number]()


class Pin:
    IN, OUT = 1, 3
    PULL_DOWN, PULL_UP = 1, 2

    def __init__(
        self, number: int, mode: int = -1, pull: int = -1, *, value: "int | None" = None
    ) -> None:
        if number not in _GPIOS:
            raise ValueError("invalid pin")
        if mode == Pin.OUT and number >= FIRST_INPUT_ONLY:
            raise ValueError("pin can only be input")
        self.number = number
        self._driven = mode == Pin.OUT
        self._level, self._steady_until_us = 0, -1
        if self._driven:
            self.value(value or 0)

    def value(self, level: object = None) -> "int | None":
        if level is not None:
            self._level = int(bool(level))
            if self._driven:
                link.tell("output", self.number, self._level)
            return None
        if not self._driven and link.now_us > self._steady_until_us:
            self._level, self._steady_until_us = link.ask("input", self.number)
        return self._level

    def irq(self, handler: "Callable[[Pin], object]") -> None:
        _handlers[self.number] = lambda: handler(self)


class PWM:
    def __init__(self, pin: Pin, *, freq: int, duty_u16: int = 0, duty_ns: int = -1) -> None:
        if duty_ns >= 0:  # the port converts it before it has chosen a timer
            raise RuntimeError("PWM is inactive")
        if not 1 <= freq <= 40_000_000:
            raise ValueError("frequency must be from 1Hz to 40MHz")
        if not 0 <= duty_u16 <= 65536:
            raise ValueError("duty_u16 must be from 0 to 65536")
        if pin.number >= FIRST_INPUT_ONLY:
            raise OSError(-258, "ESP_ERR_INVALID_ARG")
        self._pin, self._period_ns = pin.number, 1_000_000_000 // freq
        self.duty_ns(self._period_ns * duty_u16 // 65536)

    def duty_ns(self, high_ns: int) -> None:
        if not isinstance(high_ns, int):
            raise TypeError("can't convert float to int")
        if not 0 <= high_ns <= self._period_ns:
            raise ValueError("duty_ns must be from 0 to the period")
        link.tell("pwm", self._pin, self._period_ns, high_ns)

    def deinit(self) -> None:
        link.tell("output", self._pin, 0)


class UART:
    def __init__(
        self, id: int, *, baudrate: int, tx: int, rx: int, timeout: int = 0, timeout_char: int = 0
    ) -> None:
        if id not in (0, 1, 2):
            raise ValueError(f"UART({id}) does not exist")
        self._pins, self._baudrate, self._timeout_ms = (tx, rx), baudrate, timeout
        self._received = b""

    def write(self, data: bytes) -> int:
        heard = unhexlify(link.ask("serial", self._pins, self._baudrate, hexlify(data).decode()))
        link.spend(10_000_000 * max(len(data), len(heard)) // self._baudrate)
        self._received += heard
        return len(data)

    def any(self) -> int:
        return len(self._received)

    def read(self, count: int) -> "bytes | None":
        if count > len(self._received):
            link.spend(1000 * self._timeout_ms)
        data, self._received = self._received[:count], self._received[count:]
        return data if data or not count else None

    def deinit(self) -> None:
        self._received = b""

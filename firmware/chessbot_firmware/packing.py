"""Shares the memory out between Python's heap and the system's, which Wi-Fi, sockets and TLS use.

Python's starts at 56,000 bytes. Whenever it is full it doubles, out of the system's largest free
block, or takes all of that block if it is smaller. The firmware needs it to grow once. A second
time raises no MemoryError: it starves the sockets instead, until the chip restarts.
"""

import _thread
import gc
import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_GARBAGE_BYTES = 2048
_HELD_BYTES = 66_000  # leaves Python's heap 42,000 bytes to grow by, in place of 56,000
_THREAD_END_MS = 50  # the idle task frees a thread's stack


class Packing:
    """Within this the code is packed together, and the heap grows no further than HTTPS allows.

    The one way to keep system memory from Python is a thread's stack. Wi-Fi cannot start meanwhile.
    """

    def __init__(self, stored: "dict[str, Any]") -> None:
        # The arms and the delta need all of the doubled heap, so only small certificates fit there.
        is_gantry = "joints" not in stored["profile"]["mechanism"]
        self._holds: bool = is_gantry and stored["server"].startswith("https:")
        self._lock = _thread.allocate_lock()

    def __enter__(self) -> bool:
        """Returns whether the heap is kept small."""
        gc.collect()  # gives back what the heap may have grown by for main.py's spare room
        if self._holds:
            self._lock.acquire()
            _thread.stack_size(_HELD_BYTES)
            try:
                _thread.start_new_thread(self._lock.acquire, ())
            except OSError as error:  # the heap has doubled already; small certificates still fit
                print("chessbot: no room is kept for HTTPS:", error)
        gc.threshold(_GARBAGE_BYTES)
        return self._holds

    def __exit__(self, *_: object) -> None:
        gc.threshold(-1)
        if self._lock.locked():
            self._lock.release()
            time.sleep_ms(_THREAD_END_MS)

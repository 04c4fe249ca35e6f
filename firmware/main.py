"""Runs the firmware in the slot that boot.py chose. No update replaces this file."""

import asyncio
import gc

import loader

_LOADING_MS = 60_000
_GARBAGE_BYTES = 2048
_ROOM_BYTES = 32_000
_A_DAY_MS = 86_400_000

try:
    loader.feed(_LOADING_MS)
    gc.threshold(_GARBAGE_BYTES)  # packs the code together, and leaves larger free blocks
    # The heap grows only when it is full. This keeps a stretch of it free for garbage.
    room = bytearray(_ROOM_BYTES)
    if loader.update == "fetch":
        from chessbot_firmware.update import main
    else:
        from chessbot_firmware.app import main
    del room
    gc.threshold(-1)
    running = main()
    try:
        asyncio.run(running)
    finally:
        running.close()  # Ctrl-C can strike between tasks, and pins keep their levels afterwards
except KeyboardInterrupt:
    loader.feed(_A_DAY_MS)  # a watchdog cannot be stopped, and someone wants the prompt
    raise
except Exception as error:
    if not loader.updating():
        raise  # to the console, and the watchdog restarts the chip
    print("chessbot: the update crashed:", repr(error))
    loader.restart("crashed")

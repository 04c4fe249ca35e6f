"""What main.py runs in place of `app`, in a start of its own, to download the server's firmware.

So the download has the memory and the one TLS connection to itself, and no motor can run while it
writes to the flash.
"""

import gc


async def main() -> None:
    # Loaded only once main.py's spare room is gone, it fits without Python's heap growing.
    gc.collect()
    from . import download

    await download.run()

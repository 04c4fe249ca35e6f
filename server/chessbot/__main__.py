"""Where the process starts, and how it is stopped."""

import signal
import sys


def start() -> None:
    _stop_as_on_ctrl_c()
    try:
        from chessbot.cli.main import main  # slow enough to be interrupted

        main()
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)


def _stop_as_on_ctrl_c() -> None:
    """`kill` or a closed terminal would leave a simulated flash behind, with a token in it."""

    def interrupt(*_: object) -> None:
        signal.raise_signal(signal.SIGINT)

    signal.signal(signal.SIGINT, signal.default_int_handler)  # a script's `&` turns it off
    signal.signal(signal.SIGTERM, interrupt)
    if sys.platform != "win32" and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # nohup
        signal.signal(signal.SIGHUP, interrupt)


if __name__ == "__main__":  # the processes that plan and read PGN import this module too
    start()

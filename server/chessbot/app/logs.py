"""The server's log, which people paste into bug reports."""

import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager


class _Discreet(logging.Formatter):
    """Blanks secrets in the finished text, since any library's exception may quote one."""

    def __init__(self, operator_key: str) -> None:
        super().__init__("%(levelname)s: %(message)s")
        # Game ids, tokens and their hashes are all long runs of hex digits.
        self._secret = re.compile(rf"(?<!\w){re.escape(operator_key)}(?!\w)|[0-9a-f]{{24,}}")

    def format(self, record: logging.LogRecord) -> str:
        return self._secret.sub("[secret]", super().format(record))


@contextmanager
def logging_without_secrets(operator_key: str) -> Iterator[None]:
    handler = logging.StreamHandler()
    handler.setLevel(logging.WARNING)
    handler.setFormatter(_Discreet(operator_key))
    logging.root.addHandler(handler)
    try:
        yield
    finally:
        logging.root.removeHandler(handler)

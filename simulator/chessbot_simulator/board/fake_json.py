"""`json`, whose parser is in C and so takes time that no metered statement shows."""

import json

from . import link

dump, dumps, load = json.dump, json.dumps, json.load


def loads(text: bytes) -> object:
    link.work(round(len(text) * link.setup["json_byte_us"]))
    return json.loads(text)

"""Prints the OpenAPI schema, from which the page's types are generated."""

import json
from contextlib import closing

from chessbot.api import create_app
from chessbot.robots import Fleet
from chessbot.store import Store

if __name__ == "__main__":
    with closing(Store("sqlite://")) as store:
        print(json.dumps(create_app(store, Fleet(store), operator_key="").openapi(), indent=2))

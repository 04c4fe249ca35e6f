"""Prints the OpenAPI schema, from which the page's types are generated."""

import asyncio
import json
from contextlib import closing
from typing import Any

from chessbot.api import create_app
from chessbot.app.services import running_services
from chessbot.store import Store


async def schema() -> dict[str, Any]:
    with closing(Store("sqlite://")) as store:
        async with running_services(store) as services:
            return create_app(services, operator_key="").openapi()


if __name__ == "__main__":
    print(json.dumps(asyncio.run(schema()), indent=2))

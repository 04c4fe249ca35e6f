"""`chessbot serve`."""

from typing import Annotated

import typer

from chessbot.cli.options import DEFAULT_PORT, DataFolder, Port


def serve(
    host: Annotated[
        str, typer.Option(help="The address to listen on; 0.0.0.0 lets other devices in.")
    ] = "127.0.0.1",
    port: Port = DEFAULT_PORT,
    data: DataFolder = None,
) -> None:
    """Run the server, for players and real robots."""
    import asyncio

    from chessbot.cli.hosting import hosting, run_until_stopped

    async def run() -> None:
        async with hosting(host, port, data) as server:
            typer.echo(f"ChessBot is at {server.url}")
            typer.echo(f"The operator's link, to be kept secret: {server.operator_link}")
            await asyncio.Event().wait()

    run_until_stopped(run())

"""`chessbot demo`."""

from typing import Annotated

import typer

from chessbot.cli.options import DEFAULT_PORT, DataFolder, Port, not_nan, open_profile


def demo(
    port: Port = DEFAULT_PORT,
    data: DataFolder = None,
    speed: Annotated[
        float,
        typer.Option(
            metavar="X",
            min=0.01,
            max=1e6,
            callback=not_nan,
            help="How much faster the robot's time runs.",
        ),
    ] = 1.0,
    machine: Annotated[
        str | None,
        typer.Option(
            metavar="NAME|FILE.toml",
            help="A built-in profile, or your own.",
            show_default="the one that it had last, at first reference",
        ),
    ] = None,
    browser: Annotated[bool, typer.Option(help="Open the page.")] = True,
) -> None:
    """Run the server with a simulated robot named "demo"."""
    import threading
    import webbrowser

    from chessbot.app.hosting import hosting
    from chessbot.cli.running import run_until_stopped
    from chessbot.harness.demo_robot import DemoRobot

    robot = DemoRobot(open_profile(machine) if machine else None, speed)

    async def run() -> None:
        async with hosting("127.0.0.1", port, data, robot.make_app) as server:
            typer.echo(f"ChessBot is running, with a simulated robot. Open {server.operator_link}")
            typer.echo("Ctrl-C stops it.")
            if browser:  # some browsers do not return until they are closed
                link = server.operator_link
                threading.Thread(target=webbrowser.open, args=[link], daemon=True).start()
            await robot.run(server)

    run_until_stopped(run())

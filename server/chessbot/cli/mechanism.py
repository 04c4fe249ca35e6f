"""`chessbot mechanism`."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from chessbot.errors import CommandError

if TYPE_CHECKING:
    from chessbot.design.studies import Study

_DELTA_KG, _MOTOR_NM = (0.15, 0.08, 0.4), 0.3
_FOUR_BAR_KG, _FOUR_BAR_MM, _FOUR_BAR_S = (1.0, 1.0, 1.0), (400.0, 148.0, 254.0, 276.0), 5.0

_BOTH, _DELTA, _FOUR_BAR = "For a delta or the four-bar", "For a delta", "For the four-bar"
_RANGES = {
    "--masses": (0.001, 100),
    "--seconds": (0.05, 60),
    "--radius": (1, 3000),
    "--motor-torque": (0.001, 1000),
    "--links": (5, 3000),
    "--crank": (-360, 360),
    "--point": (-10_000, 10_000),
}

Given = dict[str, object]  # by option; None if it was left out


def mechanism(
    machine: Annotated[
        str, typer.Argument(metavar="M", help="A built-in profile, a TOML file, or four-bar.")
    ],
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="Where the plots and templates go.")
    ] = Path(),
    masses: Annotated[
        tuple[float, float, float] | None,
        typer.Option(
            metavar="KG KG KG",
            help="One arm, one forearm and the loaded platform; or crank, coupler and rocker.",
            show_default="assumed: 0.15 0.08 0.4; or 1 1 1",
            rich_help_panel=_BOTH,
        ),
    ] = None,
    seconds: Annotated[
        float | None,
        typer.Option(
            metavar="S",
            help="How long the motion takes.",
            show_default="to peak at the profile's speed_mm_s; or 5",
            rich_help_panel=_BOTH,
        ),
    ] = None,
    radius: Annotated[
        float | None,
        typer.Option(
            metavar="MM",
            help="Of the circle that the platform follows.",
            show_default="the widest in the work area",
            rich_help_panel=_DELTA,
        ),
    ] = None,
    motor_torque: Annotated[
        float | None,
        typer.Option(
            metavar="N·m",
            help="The motor's rating, at its own shaft.",
            show_default=f"assumed: {_MOTOR_NM}",
            rich_help_panel=_DELTA,
        ),
    ] = None,
    hanging: Annotated[
        bool | None,
        typer.Option(
            "--hanging/--standing",
            help="Whether the platform is below the motors or above.",
            show_default="standing if it has a board",
            rich_help_panel=_DELTA,
        ),
    ] = None,
    links: Annotated[
        tuple[float, float, float, float] | None,
        typer.Option(
            metavar="MM MM MM MM",
            help="Ground, crank, coupler and rocker.",
            show_default="400 148 254 276",
            rich_help_panel=_FOUR_BAR,
        ),
    ] = None,
    crank: Annotated[
        float | None,
        typer.Option(
            metavar="DEGREES",
            help="Solve this pose, and release it from there.",
            show_default="60",
            rich_help_panel=_FOUR_BAR,
        ),
    ] = None,
    point: Annotated[
        tuple[float, float] | None,
        typer.Option(
            metavar="X Y",
            help="The same, from where coupler and rocker meet.",
            rich_help_panel=_FOUR_BAR,
        ),
    ] = None,
) -> None:
    """Check a design before you build it: its reach, a 1:1 template, belts, rails and glass."""
    from chessbot.design import DesignError
    from chessbot.design.delta import Delta, Load
    from chessbot.design.four_bar import FourBar
    from chessbot.design.plans import study_board, study_gantry
    from chessbot.design.reach import survey
    from chessbot.design.studies import study_delta, study_four_bar, study_reach
    from chessbot.planning import starting_layout
    from chessbot.profile import Machine, ProfileError, load_draft, mechanisms

    both: Given = {"--masses": masses, "--seconds": seconds}
    for_delta: Given = {
        "--radius": radius,
        "--motor-torque": motor_torque,
        "--hanging/--standing": hanging,
    }
    for_four_bar: Given = {"--links": links, "--crank": crank, "--point": point}
    _check_ranges(both | for_delta | for_four_bar)
    name = Path(machine).stem
    try:
        if machine == "four-bar":
            _refuse(for_delta, machine)
            ground, first, second, third = (mm / 1000 for mm in links or _FOUR_BAR_MM)
            linkage = FourBar(ground, first, second, third, masses or _FOUR_BAR_KG)
            angle = None if crank is None else math.radians(crank)
            joint = complex(*point) / 1000 if point else None
            studies = [study_four_bar(linkage, angle, joint, seconds or _FOUR_BAR_S)]
        else:
            draft = Machine(load_draft(machine))
            sizes = draft.profile.mechanism
            delta = Delta(sizes) if isinstance(sizes, mechanisms.Delta) else None
            _refuse(for_four_bar | ({} if delta else both | for_delta), machine)
            found = survey(draft)
            studies = [study_reach(name, draft, found)]
            if delta:
                hangs = not draft.profile.board if hanging is None else hanging
                load, rating = Load(*masses or _DELTA_KG, hangs), motor_torque or _MOTOR_NM
                studies.append(
                    study_delta(name, draft, found, delta, load, rating, radius, seconds)
                )
            if isinstance(sizes, mechanisms.Gantry):
                studies.append(study_gantry(name, sizes))
            if draft.profile.board:
                pieces = {piece.at: piece.symbol for piece in starting_layout(draft)}
                studies.append(study_board(name, draft, found, pieces, not studies[0].failure))
    except (ProfileError, DesignError) as error:
        raise CommandError(str(error)) from error
    _present(studies, out, name)
    for study in studies:
        if study.failure:
            raise CommandError(study.failure)


def _check_ranges(options: Given) -> None:
    for option, (low, high) in _RANGES.items():
        given = options[option]
        for number in given if isinstance(given, tuple) else (given,):
            if isinstance(number, float) and not low <= number <= high:
                raise CommandError(f"{option} cannot be {number:g}. Give {low:g} to {high:g}.")


def _refuse(options: Given, machine: str) -> None:
    for option, value in options.items():
        if value is not None:
            raise CommandError(f"{option} does not apply to {machine}. Leave it out.")


def _present(studies: "list[Study]", folder: Path, name: str) -> None:
    typer.echo("\n".join(line for study in studies for line in study.lines))
    for ending, content in (each for study in studies for each in study.files()):
        path = folder / f"{name}-{ending}"
        try:
            folder.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        except OSError as error:
            raise CommandError(
                f"{path} cannot be written: {error.strerror}. Name another folder with --out."
            ) from error
        typer.echo(f"Wrote {path}")

"""What a builder orders and prints: belts, rails, glass and the template."""

from collections.abc import Mapping

from chessbot.design.belts import PULLEY_TEETH, TURN_MM, Belt, belts
from chessbot.design.frame import Frame
from chessbot.design.glass import bin_opening_mm, least_glass
from chessbot.design.plots.belts import belts_figure
from chessbot.design.reach import Survey
from chessbot.design.studies import Study
from chessbot.design.template.board import board_template
from chessbot.design.template.pdf import pdf
from chessbot.design.template.sheets import PAPERS_MM, tiles, whole
from chessbot.design.template.svg import svg
from chessbot.profile import Machine, Point
from chessbot.profile.mechanisms import Gantry


def study_gantry(name: str, gantry: Gantry) -> Study:
    frame = Frame(gantry)
    stroke, rails, axles = frame.stroke, frame.rails, frame.axles
    paths = belts(frame, stroke.centre)
    idlers = sum(pulley.motor is None for belt in paths for pulley in belt.pulleys)
    lines = [
        f"Stroke: {stroke.width:g} mm in x and {stroke.depth:g} mm in y, with the overtravel.",
        "Allowances, which the profile cannot know. Put your own parts' sizes in their place:",
        f"  C = {frame.carriage_mm:g} mm, the carriage along x, from clamp to clamp",
        f"  B = {frame.block_mm:g} mm, the block at each end of the gantry, along y",
        f"  A = {frame.axle_mm:g} mm, from the end of a rail to the corner axles",
        f"  E = {frame.clamp_mm:g} mm, the belt that each clamp takes",
        f"Rails: one of {stroke.width:g} + C = {rails.width:g} mm for x, "
        f"and two of {stroke.depth:g} + B = {rails.depth:g} mm for y.",
        f"Corner axles: W = {stroke.width:g} + C + 2A = {axles.width:g} mm apart in x, "
        f"and D = {stroke.depth:g} + B + 2A = {axles.depth:g} mm in y.",
        f"Assumed: GT2 pulleys of {PULLEY_TEETH} teeth, and {idlers} idlers as wide. A turn is "
        f"{TURN_MM} mm, so it must take {TURN_MM / gantry.step_mm:g} pulses.",
        *(f"{belt.name}: {_length(belt, frame)}." for belt in paths),
    ]
    return Study(lines, {"belts": belts_figure(name, frame, paths)})


def study_board(
    name: str, machine: Machine, found: Survey, pieces: Mapping[Point, str], can_work: bool
) -> Study:
    """`pieces` has the FEN letter of whatever stands at each point before a game."""
    glass = least_glass(machine, found)
    lines = [
        f"Glass: at least {glass.width:g} x {glass.depth:g} mm, from ({glass.left:g}, "
        f"{glass.near:g}) to ({glass.right:g}, {glass.far:g}). Add what rests on the frame."
    ]
    if found.bin:
        lines.append(
            f"  The bin needs an opening or a notch {bin_opening_mm(machine):g} mm across."
        )
    template = board_template(name, machine, glass, pieces, can_work)
    documents, counts = {"template.svg": svg(template.title, whole(template))}, []
    for paper in PAPERS_MM:
        sheets = tiles(template, paper)
        documents[f"template-{paper.lower()}.pdf"] = pdf(template.title, sheets)
        counts.append(f"{len(sheets)} of {paper}")
    lines += [
        f"Template, in pages: {' or '.join(counts)}. Print it at 100%.",
        f"  {template.advice}",
    ]
    return Study(lines, documents=documents)


def _length(belt: Belt, frame: Frame) -> str:
    """As a formula that holds for other allowances too. Its number is what the pulleys add."""
    spans = (belt.widths, "W", frame.axles.width), (belt.depths, "D", frame.axles.depth)
    bends_mm = belt.length_mm + belt.gap_mm - sum(count * mm for count, _, mm in spans)
    runs = " + ".join(f"{count}{letter}" for count, letter, _ in spans if count)
    gap, sign = "C" if belt.widths else "B", "-" if bends_mm < 0 else "+"
    total_mm = belt.length_mm + 2 * frame.clamp_mm
    return f"{runs} - {gap} + 2E {sign} {abs(bends_mm):.0f} = {total_mm:.0f} mm"

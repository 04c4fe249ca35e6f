"""Writes a sheet as SVG. A user unit is 1 mm, and the board's (x, y) is the drawing's (x, -y)."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from chessbot.design.template.marks import Line, Mark, Pen, Ring, Text
from chessbot.design.template.sheets import Sheet

_ANCHORS = {"left": "start", "center": "middle", "right": "end"}


def svg(title: str, sheet: Sheet) -> bytes:
    paper = sheet.paper
    root = Element(
        "svg",
        xmlns="http://www.w3.org/2000/svg",
        width=f"{_numbers(paper.width)}mm",
        height=f"{_numbers(paper.depth)}mm",
        viewBox=_numbers(paper.left, -paper.far, paper.width, paper.depth),
    )
    SubElement(root, "title").text = title
    for name, marks in (("template", sheet.inside), ("notes", sheet.outside)):
        group = SubElement(root, "g", {"id": name, "font-family": "DejaVu Sans, sans-serif"})
        group.extend(_element(mark) for mark in marks)
    indent(root)
    document: bytes = tostring(root, "utf-8", xml_declaration=True)
    return document


def _element(mark: Mark) -> Element:
    match mark:
        case Line(points, pen):
            flat = (number for x, y in points for number in (x, -y))
            return Element("polyline", _stroke(pen), points=_numbers(*flat))
        case Ring((x, y), diameter_mm, pen):
            radius = _numbers(diameter_mm / 2)
            return Element("circle", _stroke(pen), cx=_numbers(x), cy=_numbers(-y), r=radius)
        case Text((x, y), words, size_mm, align, rotation_deg):
            style = {"font-size": _numbers(size_mm), "text-anchor": _ANCHORS[align]}
            if rotation_deg:
                style["transform"] = f"rotate({_numbers(-rotation_deg, x, -y)})"
            text = Element("text", style, x=_numbers(x), y=_numbers(-y))
            text.text = words
            return text


def _stroke(pen: Pen) -> dict[str, str]:
    dashes = {"stroke-dasharray": _numbers(*pen.dashes_mm)} if pen.dashes_mm else {}
    return {"fill": "none", "stroke": pen.colour, "stroke-width": _numbers(pen.width_mm)} | dashes


def _numbers(*numbers: float) -> str:
    return " ".join(f"{round(number, 2):zg}" for number in numbers)

"""The pictures, and the look that they share. None needs a screen."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine

from chessbot.design import Floats

INK, FAINT, ALARM = "#22303c", "#d5dbe1", "#c4281c"
SERIES = "#0072b2", "#e69f00", "#009e73"  # told apart with any colour vision
DASHES = "-", "--", "-."


def sheet(title: str, rows: int, columns: int, height_in: float) -> tuple[Figure, list[Axes]]:
    layout = ConstrainedLayoutEngine(h_pad=0.1, w_pad=0.1, compress=True)
    figure = Figure(figsize=(12, height_in), dpi=110, layout=layout)
    figure.suptitle(title, color=INK, size=14, weight="bold", x=0.01, ha="left", parse_math=False)
    panels = [figure.add_subplot(rows, columns, index + 1) for index in range(rows * columns)]
    for panel in panels:
        panel.spines[["top", "right"]].set_visible(False)
        panel.spines[["left", "bottom"]].set_color(FAINT)
        panel.tick_params(color=FAINT, labelcolor=INK, labelsize=9)
    return figure, panels


def label(panel: Axes, title: str, across: str, up: str = "") -> None:
    panel.set_title(title, loc="left", color=INK, size=11)
    panel.set_xlabel(across, color=INK, size=9)
    panel.set_ylabel(up, color=INK, size=9)


def curves(
    panel: Axes, title: str, seconds: Floats, values: Floats, names: Sequence[str] = ()
) -> None:
    """One for each column of `values`."""
    columns = values.reshape(len(seconds), -1).T
    for column, colour, dashes in zip(columns, SERIES, DASHES, strict=False):
        panel.plot(seconds, column, dashes, color=colour, linewidth=1.5)
    for line, name in zip(panel.lines, names, strict=False):
        line.set_label(name)
    panel.grid(color=FAINT, linewidth=0.5)
    panel.margins(x=0)
    label(panel, title, "seconds")


def legend(figure: Figure, columns: int = 6) -> None:
    """One entry for each label in any panel."""
    entries = {
        name: handle
        for panel in figure.axes
        for handle, name in zip(*panel.get_legend_handles_labels(), strict=True)
    }
    figure.legend(
        entries.values(), entries, loc="outside lower center", ncols=columns, frameon=False
    )

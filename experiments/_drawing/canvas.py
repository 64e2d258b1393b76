"""The look that all plots share, their frame of title and legend, and their files."""

import io
import logging
import textwrap
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import ceil
from typing import Any

import matplotlib as mpl
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from mcfbench.experiments._drawing.fonts import DEFAULT, fonts_for
from mcfbench.experiments._drawing.labels import LETTER, text_width

Drawing = Callable[[], Figure]
"""A plot that is yet to be drawn, so that `render` can set the style first."""

_STYLE: dict[Any, Any] = {
    "text.parse_math": False,  # a $ in a file name is only a $
    "font.size": 9.5,
    "axes.titlesize": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": "#e4e4e4",
    "legend.frameon": False,
    "legend.handlelength": 3,
    "lines.linewidth": 1.6,
    "lines.markersize": 4.5,
    "pdf.fonttype": 42,  # publishers refuse Type 3
    "svg.fonttype": "none",
    "svg.hashsalt": "mcfbench",  # the same runs give the same bytes
}
# A font that stands in for a few letters need not have every weight.
logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)


@dataclass(frozen=True)
class Image:
    """`pdf` is empty unless it was asked for."""

    png: bytes
    svg: bytes
    pdf: bytes


def render(drawing: Drawing, *, pdf: bool = False) -> Image:
    """An SVG holds its text as text, so a first one tells which fonts the others need."""
    image = _render(drawing, [DEFAULT], pdf)
    families, missing = fonts_for(image.svg.decode())
    if missing:
        warnings.warn(
            f"no installed font has {min(missing)!r}, so PNG and PDF plots show boxes; "
            "SVG and the report leave it to the browser",
            stacklevel=1,
        )
    return image if families == [DEFAULT] else _render(drawing, families, pdf)


def _render(drawing: Drawing, families: list[str], with_pdf: bool) -> Image:
    png, svg, pdf = io.BytesIO(), io.BytesIO(), io.BytesIO()
    with mpl.rc_context(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        mpl.rcdefaults()  # a user's matplotlibrc could turn on TeX
        mpl.rcParams.update(_STYLE | {"font.family": [*families, "sans-serif"]})
        figure = drawing()
        figure.savefig(png, format="png", dpi=120)
        figure.set_layout_engine("none")
        figure.savefig(svg, format="svg", metadata={"Date": None})
        if with_pdf:
            figure.savefig(pdf, format="pdf", metadata={"CreationDate": None})
    return Image(png.getvalue(), svg.getvalue(), pdf.getvalue())


def frame(
    title: str,
    note: str,
    *,
    panels: int,
    columns: int,
    size: tuple[float, float],
    margin: float = 0,
    legend: Sequence[Artist] = (),
) -> tuple[Figure, list[Axes]]:
    """A figure with a title and a note above its panels, and a legend below them.

    `size` is that of one panel, and `margin` more width for row labels, in inches.
    """
    rows = ceil(panels / columns)
    width = max(7.5, columns * size[0] + margin)
    heading = textwrap.fill(title, int(width / LETTER / 1.4))
    remark = textwrap.fill(note, int(width / LETTER))
    above_note = 0.15 + 0.22 * len(heading.splitlines())
    top = above_note + 0.17 * len(remark.splitlines())

    entry = 0.75 + max((text_width(str(handle.get_label())) for handle in legend), default=0)
    legend_rows = ceil(len(legend) / max(1, int(width / entry)))
    bottom = 0.1 + 0.21 * legend_rows

    height = top + rows * size[1] + bottom
    figure = Figure((width, height))
    space = (0.005, bottom / height, 0.985, rows * size[1] / height)
    figure.set_layout_engine("constrained", rect=space, h_pad=0.08, w_pad=0.08)
    left = 0.15 / width
    figure.text(left, 1 - 0.12 / height, heading, va="top", size=12, weight="bold")
    figure.text(left, 1 - above_note / height, remark, va="top", color="#555555")
    if legend:
        figure.legend(handles=legend, loc="lower center", ncols=ceil(len(legend) / legend_rows))
    grid = figure.add_gridspec(rows, columns)
    return figure, [figure.add_subplot(grid[place]) for place in range(panels)]

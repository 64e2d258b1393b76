"""The look that all plots share, their frame of title and legend, and their files."""

import io
import textwrap
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from math import ceil
from typing import Any

import matplotlib as mpl
from matplotlib import font_manager
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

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
    "svg.fonttype": "none",
    "svg.hashsalt": "mcfbench",  # the same runs give the same bytes
}
_LETTER = 0.078  # the width of an average letter, in inches, with some to spare


@dataclass(frozen=True)
class Image:
    png: bytes
    svg: bytes


def render(drawing: Drawing) -> Image:
    png, svg = io.BytesIO(), io.BytesIO()
    with mpl.rc_context():
        mpl.rcdefaults()  # a user's matplotlibrc could turn on TeX
        mpl.rcParams.update(_STYLE)
        figure = drawing()
        figure.savefig(png, format="png", dpi=120)
        figure.set_layout_engine("none")
        figure.savefig(svg, format="svg", metadata={"Date": None})
    return Image(png.getvalue(), svg.getvalue())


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
    heading = textwrap.fill(title, int(width / _LETTER / 1.4))
    remark = textwrap.fill(note, int(width / _LETTER))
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


def text_width(text: str) -> float:
    return _LETTER * len(text)


def label(text: str, longest: int = 90) -> str:
    """A user's text on one line that fits, with what the font cannot show spelled out."""
    shown = "".join(
        char if char.isprintable() and ord(char) in _glyphs() else ascii(char)[1:-1]
        for char in text
    )
    half = longest // 2
    return shown if len(shown) <= longest else f"{shown[: half - 1]}…{shown[-half:]}"


@cache
def _glyphs() -> frozenset[int]:
    return frozenset(font_manager.get_font(font_manager.findfont("DejaVu Sans")).get_charmap())

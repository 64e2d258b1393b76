"""A small network with its answer: the flow and the prices, a cut, or a cycle."""

from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import FancyBboxPatch, Patch, Polygon
from matplotlib.textpath import text_to_path

from mcfbench.experiments._drawing.canvas import frame, render
from mcfbench.experiments._drawing.network_curves import curves_of, label_spots
from mcfbench.experiments._drawing.network_places import ROW, Points, places
from mcfbench.experiments._drawing.network_words import Words
from mcfbench.solver import InputError, Network, Solution
from mcfbench.solver._core import network_of
from mcfbench.solver._formats import whole_file

_MOST_NODES, _MOST_ARCS = 20, 40
_POINTS = 9
_LINE = 0.17  # the height of a line of text, in inches
_SHADE = "#fde3b8"
_MARKED = {"color": "#c8321e", "linewidth": 2.8}
_ARC_STYLES: dict[str, dict[str, Any]] = {
    "arc": {"color": "#666666", "linewidth": 1.1},
    "empty": {"color": "#777777", "linewidth": 0.9, "linestyle": (0, (4, 3))},
    "partly used": {"color": "#1f77b4", "linewidth": 1.5},
    "full": {"color": "#12355b", "linewidth": 2.8},
    "leaves the cut": _MARKED,
    "negative cycle": _MARKED,
    "unlimited path": _MARKED,
}


def check_drawable(network: Network) -> None:
    if network.n > _MOST_NODES or network.m > _MOST_ARCS:
        raise InputError(
            f"--plot draws at most {_MOST_NODES} nodes and {_MOST_ARCS} arcs, "
            f"and this network has {network.n} and {network.m}"
        )


def plot_network(
    network: Network, solution: Solution, path: Path, *, has_made_up_supplies: bool
) -> None:
    """Writes SVG if the suffix says so, and otherwise PNG. `Words` explains the flag."""
    network = network_of(solution) or network  # a step may have made its units finer
    words, cells = Words(network, solution, has_made_up_supplies), places(network)
    image = render(lambda: draw_network(words, cells))
    with whole_file(path) as file:
        file.write(image.svg if path.suffix.lower() == ".svg" else image.png)


def draw_network(words: Words, cells: Points) -> Figure:
    """One unit of the axes is an inch, so that text takes the room that was planned for it."""
    network, nodes, kinds, side = words.network, words.nodes(), words.kinds(), words.side()
    texts = [words.arc(arc) for arc in range(network.m)]
    sizes = np.array([complex(_width(text) + 0.08, _LINE) for text in texts], complex)
    label = complex(sizes.real.max(initial=0), _LINE)
    widest = max((_width(line, "bold") for lines in nodes for line in lines), default=0)
    box = complex(max(widest + 0.18, 0.5), _LINE * max(map(len, nodes), default=1) + 0.14)
    width = max(box.real + label.real + 0.7, 2.3)
    height = max(width * 0.85, (box.imag + 0.65) / ROW)
    place = np.asarray(cells.real * width + 1j * cells.imag * height, complex)
    place *= np.clip(np.sqrt(network.m / max(network.n, 1) / 1.7), 1, 1.6)  # dense ones need air
    curves = curves_of(network, place, box, label)
    spots = label_spots(curves, sizes, place, box)

    corners = place - box / 2, place + box / 2, spots - sizes / 2, spots + sizes / 2
    figure, axes = _frame(words, np.concatenate([*corners, *curves]))
    curves = [curve[::-1] if words.is_turned(arc) else curve for arc, curve in enumerate(curves)]
    for curve, spot, text, kind in zip(curves, spots, texts, kinds, strict=True):
        _draw_arc(axes, curve, spot, text, _ARC_STYLES[kind])
    for centre, lines, is_shaded in zip(place, nodes, side, strict=True):
        _draw_node(axes, centre, box, lines, _SHADE if is_shaded else "#f4f6f8")
    return figure


def _width(text: str, weight: str = "normal") -> float:
    font = FontProperties(size=_POINTS, weight=weight)
    return text_to_path.get_text_width_height_descent(text, font, ismath=False)[0] / 72


def _frame(words: Words, points: Points) -> tuple[Figure, Axes]:
    kinds = set(words.kinds()) - {"arc"}
    legend: list[Artist] = [
        Line2D([], [], label=kind, **style) for kind, style in _ARC_STYLES.items() if kind in kinds
    ]
    if words.side().any():
        name = "source side of a minimum cut" if words.solution.cut is None else "sending side"
        legend.append(Patch(facecolor=_SHADE, edgecolor="#333333", label=name))
    points = points if points.size else np.zeros(1, complex)
    low, high = (complex(end(points.real), end(points.imag)) for end in (np.min, np.max))
    size, middle = high - low + 0.5 + 0.4j, (low + high) / 2
    figure, (axes,) = frame(
        words.title(),
        words.note(),
        panels=1,
        columns=1,
        size=(size.real, size.imag),
        legend=legend,
    )
    engine: Any = figure.get_layout_engine()
    _, bottom, _, height = engine.get()["rect"]
    figure.set_layout_engine("none")
    axes.set_position((0, bottom, 1, height))
    half = complex(figure.get_figwidth(), size.imag) / 2
    low, high = middle - half, middle + half
    axes.set(xlim=(low.real, high.real), ylim=(low.imag, high.imag))
    axes.set_axis_off()
    return figure, axes


def _draw_arc(axes: Axes, curve: Points, spot: complex, text: str, style: dict[str, Any]) -> None:
    tip, colour = curve[-1], style["color"]
    shaft = curve[: np.flatnonzero(abs(curve - tip) > 0.1)[-1] + 1]
    way = (tip - shaft[-1]) / abs(tip - shaft[-1])
    head = tip + way * np.array([0, -0.16 + 0.055j, -0.16 - 0.055j])
    axes.plot(shaft.real, shaft.imag, solid_capstyle="butt", **style)
    axes.add_patch(Polygon(np.c_[head.real, head.imag], color=colour, linewidth=0, zorder=2))
    pad = {"boxstyle": "round,pad=0.15", "facecolor": "white", "linewidth": 0}
    axes.text(
        spot.real, spot.imag, text, ha="center", va="center", size=_POINTS, color=colour, bbox=pad
    )


def _draw_node(axes: Axes, centre: complex, box: complex, lines: list[str], fill: str) -> None:
    corner, shape = centre - box / 2, "round,pad=0,rounding_size=0.1"
    look: dict[str, Any] = {"facecolor": fill, "edgecolor": "#333333", "zorder": 2.5}
    axes.add_patch(FancyBboxPatch((corner.real, corner.imag), box.real, box.imag, shape, **look))
    for row, line in enumerate(lines):
        y, weight = centre.imag + _LINE * ((len(lines) - 1) / 2 - row), "normal" if row else "bold"
        axes.text(centre.real, y, line, ha="center", va="center", size=_POINTS, weight=weight)

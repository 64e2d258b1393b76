"""An evacuation over time: who has arrived at each sink, and who still waits at each source."""

from collections.abc import Callable

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray

from mcfbench.experiments._drawing.canvas import frame
from mcfbench.experiments._drawing.labels import labels
from mcfbench.solver import Network, QuickestFlow
from mcfbench.solver._core import node_text

Curve = NDArray[np.float64]
Spell = tuple[float, float, float]
"""A start, an end, and the rate in between."""

_MOST_BANDS = 8
_MOST_TIMES = 2000  # beyond that, evenly spaced ones draw the same picture


def curves(
    network: Network, answer: QuickestFlow
) -> tuple[Curve, dict[int, Curve], dict[int, Curve]]:
    """Times; what has arrived at each sink by then; and what is yet to leave each source."""
    leaving: dict[int, list[Spell]] = {source: [] for source in answer.sources}
    arriving: dict[int, list[Spell]] = {sink: [] for sink in answer.sinks}
    corners = {0.0, float(answer.horizon or 0)}
    for route in answer.schedule:
        first, last, rate = map(float, (route.first_departure, route.last_departure, route.rate))
        transit = float(route.transit_time)
        leaving[route.nodes[0]].append((first, last, rate))
        arriving[route.nodes[-1]].append((first + transit, last + transit, rate))
        corners |= {first, last, first + transit, last + transit}
    times = np.array(sorted(corners))
    times = times if len(times) <= _MOST_TIMES else np.linspace(0, times[-1], _MOST_TIMES)

    def held(source: int) -> float:
        supply: float = int(network.supply[source]) / 10**network.flow_digits
        return supply if answer.source is None else float(answer.amount or 0)

    arrived = {sink: _passed(spells, times) for sink, spells in arriving.items()}
    waiting = {source: held(source) - _passed(spells, times) for source, spells in leaving.items()}
    return times, arrived, waiting


def _passed(spells: list[Spell], times: Curve) -> Curve:
    """How much the spells have carried by each time."""
    if not spells:
        return np.zeros(len(times))
    start, end, rate = np.array(spells).T
    order = np.argsort(np.r_[start, end])
    corners, slopes = np.r_[start, end][order], np.r_[rate, -rate][order].cumsum()
    passed: Curve = np.interp(times, corners, np.r_[0, (slopes[:-1] * np.diff(corners)).cumsum()])
    return passed


def draw_rooms(network: Network, answer: QuickestFlow, title: str) -> Figure:
    times, arrived, waiting = curves(network, answer)
    figure, (above, below) = frame(
        title,
        "The bands are stacked. Whoever is in neither panel is on the way. "
        "The dashed line is the horizon.",
        panels=2,
        columns=1,
        size=(8.5, 2.6),
    )
    shown = labels((node_text(network, node) for node in (*arrived, *waiting)), 24)

    def name(node: int) -> str:
        star = " *" if node in answer.bottleneck and answer.source is None else ""
        return shown[node_text(network, node)] + star

    _stack(above, times, _bands(arrived, name), "Set2", "arrived at")
    marked = answer.source is None and {*answer.bottleneck} & {*answer.sources}
    heading = "waiting at (* bottleneck)" if marked else "waiting at"
    _stack(below, times, _bands(waiting, name), "tab10", heading)
    above.set_ylabel("arrived so far")
    below.set(xlabel="time", ylabel="still waiting")
    return figure


def _bands(nodes: dict[int, Curve], name: Callable[[int], str]) -> list[tuple[str, Curve]]:
    """The largest first, and the smallest as one if there are too many."""
    order = sorted(nodes, key=lambda node: -nodes[node].sum())
    count = len(order) if len(order) <= _MOST_BANDS else _MOST_BANDS - 1
    bands = [(name(node), nodes[node]) for node in order[:count]]
    if rest := order[count:]:
        bands.append((f"{len(rest)} others", np.sum([nodes[node] for node in rest], axis=0)))
    return bands


def _stack(
    axes: Axes, times: Curve, bands: list[tuple[str, Curve]], palette: str, title: str
) -> None:
    names, heights = zip(*bands, strict=True)
    colours = [colormaps[palette](band) for band in range(len(bands))]  # the eighth is grey
    areas = axes.stackplot(times, *heights, colors=colours, alpha=0.85, linewidth=0)
    axes.legend(
        areas[::-1],
        names[::-1],
        title=title,
        alignment="left",
        loc="upper left",
        bbox_to_anchor=(1, 1),
        handlelength=1.2,
    )
    axes.axvline(times[-1], color="#555555", linestyle="--", linewidth=1)
    axes.set(xlim=(0, 1.03 * times[-1] or 1), ylim=(0, None))
    axes.grid()

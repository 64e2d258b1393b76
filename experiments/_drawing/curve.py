"""The least cost against the amount sent, and the cost of one more unit."""

import math
from pathlib import Path

from matplotlib.figure import Figure

from mcfbench.experiments._drawing.canvas import frame, render
from mcfbench.experiments._drawing.labels import label
from mcfbench.solver import CostCurve
from mcfbench.solver._formats import whole_file

_MOST_CORNERS_MARKED = 60
_BEYOND = 0.25  # how far a curve with no end is drawn past its last corner, as a share of that


def plot_curve(curve: CostCurve, source: str, sink: str, path: Path) -> None:
    """Writes SVG if the suffix says so, and otherwise PNG."""
    title = f"Least cost from {label(source, 30)} to {label(sink, 30)}"
    image = render(lambda: _draw(curve, title))
    with whole_file(path) as file:
        file.write(image.svg if path.suffix.lower() == ".svg" else image.png)


def _draw(curve: CostCurve, title: str) -> Figure:
    amounts, costs = ([float(each) for each in column] for column in zip(*curve, strict=True))
    *rates, last_rate = map(float, curve.rates)
    has_an_end = last_rate == math.inf
    note = "No more can be sent than at the dashed line." if amounts[-1] else "Nothing can be sent."
    if not has_an_end:
        note = "Any amount can be sent: the last rate holds for ever."
        beyond = _BEYOND * amounts[-1] or 1
        amounts.append(amounts[-1] + beyond)
        costs.append(costs[-1] + beyond * last_rate)
        rates.append(last_rate)
    figure, (cost_axes, rate_axes) = frame(title, note, panels=2, columns=1, size=(7.5, 2.4))
    marked = list(range(len(curve))) if len(curve) <= _MOST_CORNERS_MARKED else []
    cost_axes.plot(amounts, costs, marker="o", markevery=marked, clip_on=False)
    cost_axes.set_ylabel("least cost")
    if rates:
        rate_axes.stairs(rates, amounts, fill=True, alpha=0.25)
        rate_axes.stairs(rates, amounts, baseline=None, color="C0", linewidth=1.6)
    rate_axes.set(xlabel="amount sent", ylabel="cost of one more unit")
    for axes in cost_axes, rate_axes:
        if has_an_end:
            axes.axvline(amounts[-1], color="#555555", linestyle="--", linewidth=1)
        axes.set_xlim(0, amounts[-1] * (1.03 if has_an_end else 1) or 1)
        axes.grid()
    return figure

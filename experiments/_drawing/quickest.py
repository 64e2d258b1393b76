"""The arrivals of a quickest flow over time."""

from fractions import Fraction
from pathlib import Path

from matplotlib.figure import Figure

from mcfbench.experiments._drawing.canvas import frame, render
from mcfbench.experiments._drawing.quickest_rooms import draw_rooms
from mcfbench.solver import InputError, Network, QuickestFlow
from mcfbench.solver._formats import whole_file

_LARGEST_DRAWN = 10**200  # well inside a float, and likewise its inverse

Corner = tuple[Fraction, Fraction, Fraction]
"""A time, what has arrived by then, and the rate of arrival from then on."""


def arrivals(answer: QuickestFlow) -> list[Corner]:
    """The corners of the curve of a temporally repeated flow, from time 0 to the horizon."""
    corners = [(Fraction(0), Fraction(0), Fraction(0))]
    starts = [(route.transit_time, route.rate) for route in answer.schedule]
    for time, more in [*starts, (answer.horizon or Fraction(0), Fraction(0))]:
        last_time, arrived, rate = corners[-1]
        corners.append((time, arrived + rate * (time - last_time), rate + more))
    return corners


def plot_arrivals(network: Network, answer: QuickestFlow, path: Path) -> None:
    """Writes SVG if the suffix says so, and otherwise PNG."""
    horizon, amount = answer.horizon or Fraction(0), answer.amount or Fraction(0)
    sizes = horizon, amount, answer.flow_value
    if any(size and not 1 / _LARGEST_DRAWN < size < _LARGEST_DRAWN for size in sizes):
        raise InputError("the numbers are too large or too small to plot; change the units")
    title = f"{float(amount):.12g} units arrive by time {float(horizon):.8g}"
    if answer.source is None or answer.sink is None:
        image = render(lambda: draw_rooms(network, answer, title))
    else:
        image = render(lambda: _draw(arrivals(answer), title))
    with whole_file(path) as file:
        file.write(image.svg if path.suffix.lower() == ".svg" else image.png)


def _draw(corners: list[Corner], title: str) -> Figure:
    times, arrived, rates = (list(map(float, column)) for column in zip(*corners, strict=True))
    figure, (total_axes, rate_axes) = frame(
        title,
        "Each route adds its rate from its transit time until the horizon, the dashed line.",
        panels=2,
        columns=1,
        size=(7.5, 2.4),
    )
    total_axes.plot(times, arrived)
    total_axes.set_ylabel("arrived so far")
    rate_axes.fill_between(times, rates, step="post", alpha=0.25)
    rate_axes.step(times, rates, where="post")
    rate_axes.set(xlabel="time", ylabel="rate of arrival")
    for axes in total_axes, rate_axes:
        axes.axvline(times[-1], color="#555555", linestyle="--", linewidth=1)
        axes.set(xlim=(0, 1.03 * times[-1] or 1), ylim=(0, None))
        axes.grid()
    return figure

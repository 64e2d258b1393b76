"""Axes whose ticks are plain numbers, logarithmic where the data spans a decade."""

import math
from collections.abc import Collection

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.ticker import FixedLocator, FuncFormatter, LogLocator, MaxNLocator, NullLocator

_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def value_scale(
    axes: Axes, side: str, values: Collection[float], *, is_ratio: bool = False
) -> None:
    """Sets the scale, range and ticks of side "x" or "y" to suit these measurements.

    Ratios are always on a logarithmic scale, where a half and a double are as far from 1.
    """
    axis: Axis = getattr(axes, f"{side}axis")
    positive = [value for value in values if 0 < value < math.inf] or [1]
    least, most = min(positive), max(positive)
    if is_ratio and most < 10 * least:
        axes.set(**{f"{side}scale": "log", f"{side}lim": (least / 1.1, most * 1.1)})
        axis.set_major_locator(LogLocator(subs=(1, 1.5, 2, 3, 5, 7), numticks=12))
    elif most >= 10 * least:
        pad = (most / least) ** 0.05
        axes.set(**{f"{side}scale": "log", f"{side}lim": (least / pad, most * pad)})
        few = most < (300 if side == "y" else 100) * least
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if few else (1,), numticks=12))
    else:
        axes.set(**{f"{side}lim": (0, most * 1.07)})
        axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    axis.set_minor_locator(NullLocator())
    axis.set_major_formatter(FuncFormatter(lambda value, _: tick(value)))


def mark_mixed_scales(panels: Collection[Axes], side: str) -> None:
    """If some panels are logarithmic on this side and some linear, each label says which."""
    sides: list[Axis] = [getattr(axes, f"{side}axis") for axes in panels]
    if len({axis.get_scale() for axis in sides}) > 1:
        for axis in sides:
            axis.set_label_text(f"{axis.get_label_text()}, {axis.get_scale()} scale")


def parameter_scale(axes: Axes, values: Collection[float]) -> None:
    """A logarithmic x axis, with ticks at the values themselves if they are well apart."""
    points = sorted({value for value in values if value > 0}) or [1]
    pad = max((points[-1] / points[0]) ** 0.05, 1.02)
    axes.set(xscale="log", xlim=(points[0] / pad, points[-1] * pad))
    powers = points[0] >= 128 and all(math.log2(point).is_integer() for point in points)
    ticks = points[:1]
    for point in points:
        if point >= ticks[-1] * pad ** (1.5 if powers else 3):
            ticks.append(point)
    if len(points) > 12 and points[-1] >= 100 * points[0] and not powers:
        axes.xaxis.set_major_locator(LogLocator(subs=(1, 3)))
    else:
        axes.xaxis.set_major_locator(FixedLocator(ticks))
    axes.xaxis.set_minor_locator(NullLocator())
    name = _power_of_two if powers else "{:,.10g}".format
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: name(value)))


def tick(value: float) -> str:
    for unit, suffix in (1e9, "G"), (1e6, "M"), (1e3, "k"):
        if value >= unit:
            return f"{value / unit:g}{suffix}"
    return f"{value:.9f}".rstrip("0").rstrip(".")


def _power_of_two(value: float) -> str:
    return "2" + str(round(math.log2(value))).translate(_SUPERSCRIPTS)

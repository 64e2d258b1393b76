"""The registry of figures, which `reproduce`, `report` and the tests all read."""

from collections.abc import Iterable

import pandas as pd

from mcfbench.experiments._figures import bkv_operations, bkv_setup, bkv_text, bkv_times, goldberg
from mcfbench.experiments._figures.evidence import Measured
from mcfbench.experiments._figures.figure import TIME_LIMITS, Figure
from mcfbench.solver._model import one_of

_DECLARED = [
    *goldberg.FIGURES,
    goldberg.TEXT,
    *sorted(bkv_times.FIGURES + bkv_operations.FIGURES, key=lambda figure: figure.name),
    bkv_text.TEXT,
]
FIGURES = {figure.name: figure for figure in _DECLARED}

PROFILES = {
    "Goldberg's families": goldberg.CONTENDERS,
    "type 1, and our stand-in for type 2": (bkv_setup.NONE, bkv_setup.SSP, bkv_setup.ALL),
}
"""The codes to compare by performance profile, on all the instances that they share."""


def choose(names: Iterable[str]) -> list[Figure]:
    """Figures by name, or by paper as `goldberg` or `bkv`. No name means all."""
    papers = {name: name.partition("-")[0] for name in FIGURES}
    choices = [*FIGURES, *dict.fromkeys(papers.values())]
    asked = {one_of("figure", name, choices) for name in names}
    return [one for name, one in FIGURES.items() if not asked or asked & {name, papers[name]}]


def finished(runs: pd.DataFrame) -> list[tuple[Figure, Measured]]:
    """Each figure that has a row for every one of its runs, at the largest scale where it does."""
    held = _held(runs)
    measured = {scale: Measured(runs, scale) for scale in TIME_LIMITS}
    found = []
    for figure in FIGURES.values():
        if scales := [scale for scale in measured if _wanted(figure, scale) <= held]:
            found.append((figure, measured[scales[-1]]))
    return found


def leftover(runs: pd.DataFrame, figures: Iterable[Figure]) -> bool:
    """Whether some run belongs to none of these figures, at any scale."""
    known = (_wanted(figure, scale) for figure in figures for scale in TIME_LIMITS)
    return bool(_held(runs).difference(*known))


def _held(runs: pd.DataFrame) -> set[tuple[str, str]]:
    return set(zip(runs["instance"], runs["code"], strict=True))


def _wanted(figure: Figure, scale: str) -> set[tuple[str, str]]:
    """The `instance` and `code` of each run of a figure."""
    return {
        (instance.name, label)
        for grid in figure.grids(scale)
        for label in [code.label for code in grid.codes]
        for instance in grid.instances
    }

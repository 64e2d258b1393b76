"""The registry of figures, which `reproduce`, `report` and the tests all read."""

from collections.abc import Iterable

import pandas as pd

from mcfbench.experiments._figures import (
    bkv_operations,
    bkv_setup,
    bkv_text,
    bkv_times,
    goldberg,
    goldberg_setup,
    kovacs,
)
from mcfbench.experiments._figures.evidence import Measured
from mcfbench.experiments._figures.figure import TIME_LIMITS, Figure
from mcfbench.experiments._figures.series import TODAY, Series
from mcfbench.solver._core import one_of

_DECLARED = [
    *goldberg.FIGURES,
    goldberg.TEXT,
    *sorted(bkv_times.FIGURES + bkv_operations.FIGURES, key=lambda figure: figure.name),
    bkv_text.TEXT,
]
FIGURES = {figure.name: figure for figure in _DECLARED}

PROFILES = {
    "Goldberg's families": (*goldberg_setup.HIS_FOUR, TODAY),
    "type 1, and our stand-in for type 2": (bkv_setup.NONE, bkv_setup.SSP, bkv_setup.ALL, TODAY),
}
"""The codes to compare by performance profile, on all the instances that they share."""


def choose(names: Iterable[str]) -> list[Figure]:
    """Figures by name, or by paper as `goldberg` or `bkv`. No name means all."""
    papers = {name: name.partition("-")[0] for name in FIGURES}
    choices = [*FIGURES, *dict.fromkeys(papers.values()), kovacs.NAME]
    asked = {one_of("figure", name, choices) for name in names}
    return [one for name, one in FIGURES.items() if not asked or asked & {name, papers[name]}]


def finished(runs: pd.DataFrame) -> list[tuple[Figure, Measured]]:
    """Each figure whose essential runs all have a row, at the largest scale where they do.

    A scale at which every run has a row comes before one at which only those have.
    """
    held = _held(runs)
    measured = {scale: Measured(runs, scale) for scale in TIME_LIMITS}
    found = []
    for figure in FIGURES.values():
        scales = [
            scale
            for series in (figure.essential, figure.needed)
            for scale in measured
            if _wanted(series, scale) <= held
        ]
        if scales:
            found.append((figure, measured[scales[-1]]))
    return found


def leftover(runs: pd.DataFrame, figures: Iterable[Figure]) -> bool:
    """Whether some run belongs to none of these figures, at any scale."""
    known = (_wanted(figure.needed, scale) for figure in figures for scale in TIME_LIMITS)
    return bool(_held(runs).difference(*known))


def _held(runs: pd.DataFrame) -> set[tuple[str, str]]:
    return set(zip(runs["instance"], runs["code"], strict=True))


def _wanted(series: Iterable[Series], scale: str) -> set[tuple[str, str]]:
    """The `instance` and `code` of each run."""
    return {
        (instance.name, label)
        for networks, code in {(one.networks, one.contender.code) for one in series}
        for label in [code.label]
        for instance in networks.given_to(code, scale)
    }

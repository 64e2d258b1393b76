"""The options of the algorithms, checked and with their defaults filled in."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product
from numbers import Real

from mcfbench.solver._core import InputError, one_of

# At most one heuristic of a group can be on.
_GROUPS = (
    ("set-relabel",),
    ("price-refine", "price-refine-mmc", "price-refine-plain"),
    ("arc-fixing",),
    ("lookahead", "lookahead-bounded"),
)
HEURISTICS = tuple(name for group in _GROUPS for name in group)
_STAND_INS = ("price-refine-plain",)  # only to be compared with, and so in no combination
ORDERS = ("fifo", "lifo", "topological")
PIVOTS = ("block", "first-eligible", "candidate-list", "dantzig")
FIRST_TREES = ("paths", "artificial")
DEFAULT_ALPHA = 10

CONSTANTS = {
    "update_period": "set-relabel",
    "fixing_threshold": "arc-fixing",
    "fix_in_period": "arc-fixing",
}
"""Options that multiply a constant of a heuristic, each with that heuristic."""

_LEAST_FACTOR, _MOST_FACTOR = 0.001, 1000


@dataclass(frozen=True)
class Preset:
    heuristics: tuple[str, ...]
    alpha: float


PRESETS = {
    "none": Preset((), DEFAULT_ALPHA),
    "goldberg": Preset(("set-relabel", "price-refine", "arc-fixing", "lookahead"), 12),
    "bkv": Preset(("set-relabel", "price-refine-mmc", "lookahead-bounded"), 10),
    "tuned": Preset(("set-relabel", "price-refine", "arc-fixing"), 16),
}


@dataclass(frozen=True, kw_only=True)
class Settings:
    """`label` is the preset's name, or else the heuristics in their standard order."""

    label: str
    heuristics: tuple[str, ...]
    alpha: float
    order: str
    update_period: float
    fixing_threshold: float
    fix_in_period: float
    pivot: str
    first_tree: str
    threads: int
    presolve: bool | None  # None leaves it to the algorithm
    skip: frozenset[str]  # rules of `auto`, and optional reductions


def make_settings(
    *,
    alpha: float | None = None,
    heuristics: str | Iterable[str] | None = None,
    order: str | None = None,
    update_period: float | None = None,
    fixing_threshold: float | None = None,
    fix_in_period: float | None = None,
    pivot: str | None = None,
    first_tree: str | None = None,
    threads: int | None = None,
    presolve: bool | None = None,
    skip: Iterable[str] = (),
) -> Settings:
    label, preset = _read_heuristics("tuned" if heuristics is None else heuristics)
    if alpha is not None and not (isinstance(alpha, Real) and 2 <= alpha < math.inf):
        raise InputError(f"alpha must be a finite number of 2 or more, not {alpha!r}")
    if threads not in (None, 1, 2):
        raise InputError(f"threads must be 1 or 2, not {threads!r}")
    order = ORDERS[0] if order is None else one_of("order", order, ORDERS)
    if label == "tuned" and order != "fifo":
        label = ",".join(preset.heuristics)  # its kernel is built round a queue
    return Settings(
        label=label,
        heuristics=preset.heuristics,
        alpha=preset.alpha if alpha is None else alpha,
        order=order,
        update_period=_read_factor("update_period", update_period, preset),
        fixing_threshold=_read_factor("fixing_threshold", fixing_threshold, preset),
        fix_in_period=_read_factor("fix_in_period", fix_in_period, preset),
        pivot=PIVOTS[0] if pivot is None else one_of("pivot rule", pivot, PIVOTS),
        first_tree=(
            FIRST_TREES[0] if first_tree is None else one_of("first tree", first_tree, FIRST_TREES)
        ),
        threads=threads or 1,
        presolve=presolve,
        skip=frozenset(skip),
    )


def heuristic_combinations() -> list[str]:
    """The labels of all 36 combinations, from `none` up."""
    groups = ([name for name in group if name not in _STAND_INS] for group in _GROUPS)
    choices = product(*[(None, *group) for group in groups])
    return [",".join(filter(None, choice)) or "none" for choice in choices]


def _read_factor(name: str, factor: float | None, preset: Preset) -> float:
    if factor is None:
        return 1.0
    if not (isinstance(factor, Real) and _LEAST_FACTOR <= factor <= _MOST_FACTOR):
        raise InputError(
            f"{name} must be a number from {_LEAST_FACTOR} to {_MOST_FACTOR}, not {factor!r}"
        )
    if CONSTANTS[name] not in preset.heuristics:
        raise InputError(f"{name} applies to the heuristic {CONSTANTS[name]}, which is not on")
    return float(factor)


def _read_heuristics(given: str | Iterable[str]) -> tuple[str, Preset]:
    if isinstance(given, str):
        given = [name.strip() for name in given.split(",")]
    elif not isinstance(given, Iterable):
        raise InputError(f"heuristics must be a preset or a list of names, not {given!r}")
    names = [one_of("heuristic", name, [*HEURISTICS, *PRESETS]) for name in given] or ["none"]
    for name in names:
        if name in PRESETS:
            if len(names) > 1:
                raise InputError(f"{name} is a preset, and cannot be listed with other heuristics")
            return name, PRESETS[name]
    for group in _GROUPS:
        if len(rivals := [name for name in group if name in names]) > 1:
            raise InputError(f"{' and '.join(rivals)} exclude each other; choose one")
    chosen = tuple(name for name in HEURISTICS if name in names)
    return ",".join(chosen), Preset(chosen, DEFAULT_ALPHA)

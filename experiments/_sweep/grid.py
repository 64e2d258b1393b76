"""What to run: instances × codes × repeats."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any, Self

from mcfbench.experiments._peers import Program
from mcfbench.experiments._sweep.instances import Instance
from mcfbench.solver._engines import CONSTANTS, make_settings
from mcfbench.solver._strategy import ALGORITHMS, read_skip

AXES = {
    "heuristics": "heuristics",
    "alpha": "alphas",
    "order": "orders",
    "pivot": "pivots",
    "first_tree": "first_trees",
    "skip": "skips",
    **{constant: f"{constant}s" for constant in CONSTANTS},
}
"""The options of `solve` that a sweep can vary, each with the name of its list of values."""

NOTHING_SKIPPED = "none"


@dataclass(frozen=True)
class Code:
    """An algorithm with its options. Make one with `Code.of`, so that equal codes compare equal.

    A program is known by its name. Its `command` is part of its build. `skip` has its names in
    alphabetical order, so that a stored run keeps its code when the rules of `auto` change.
    """

    algorithm: str
    heuristics: str = ""
    alpha: float | None = None
    order: str = ""
    pivot: str = ""
    first_tree: str = ""
    command: str = field(default="", compare=False)
    skip: str = ""
    update_period: float | None = None  # these three are None in place of 1
    fixing_threshold: float | None = None
    fix_in_period: float | None = None

    @classmethod
    def of(
        cls, algorithm: str = "cost-scaling", *, skip: str | None = None, **options: Any
    ) -> Self:
        """Checks the options, fills in their defaults, and drops those that do not apply."""
        factors = {name: options.pop(name, None) for name in CONSTANTS}
        settings, checked = make_settings(**options), make_settings(**factors)
        skipped = read_skip(None if skip == NOTHING_SKIPPED else skip)
        if program := Program.spelled(algorithm):
            return cls(program.name, command=program.command)
        values: dict[str, Any] = {
            "heuristics": settings.label,
            "alpha": float(settings.alpha),
            "order": settings.order,
            "pivot": settings.pivot,
            "first_tree": settings.first_tree,
            "skip": ",".join(sorted(skipped)),
        }
        for name, heuristic in CONSTANTS.items():
            if heuristic in settings.heuristics and getattr(checked, name) != 1:
                values[name] = getattr(checked, name)
        takes = ALGORITHMS[algorithm].options if algorithm in ALGORITHMS else ()
        return cls(algorithm, **{axis: values[axis] for axis in values if axis in takes})

    @property
    def spelling(self) -> str:
        """The algorithm, as `--algorithm` and `solve_with` take it."""
        return Program(self.algorithm, self.command).spelling if self.command else self.algorithm

    @property
    def is_peer(self) -> bool:
        return self.algorithm not in ALGORITHMS

    @property
    def options(self) -> dict[str, Any]:
        """The keyword arguments for `solve`."""
        return {axis: getattr(self, axis) for axis in AXES if getattr(self, axis)}

    @property
    def label(self) -> str:
        """Such as `cost-scaling bkv α=10`. A default order, pivot rule or tree goes unsaid."""
        default = make_settings()
        words = [
            self.algorithm,
            self.heuristics,
            f"α={self.alpha:.15g}" if self.alpha else "",
            self.order if self.order != default.order else "",
            self.pivot if self.pivot != default.pivot else "",
            self.first_tree if self.first_tree != default.first_tree else "",
            f"skip={self.skip}" if self.skip else "",
            *(
                f"{name.replace('_', '-')}={factor:.15g}"
                for name in CONSTANTS
                if (factor := getattr(self, name))
            ),
        ]
        return " ".join(filter(None, words))


def codes(algorithms: Iterable[str] = ("cost-scaling",), **lists: Sequence[Any]) -> list[Code]:
    """Gives every combination, once. Lists are named as in `AXES`; an empty one is the default."""
    axes = {name: axis for axis, name in AXES.items()}
    given = {axes[name]: values for name, values in lists.items() if values}
    made = (
        Code.of(algorithm, **dict(zip(given, values, strict=True)))
        for algorithm in algorithms
        for values in product(*given.values())
    )
    return list(dict.fromkeys(made))


RunKey = tuple[str, str, Code, int]
"""What makes a run the same run: the instance's name and digest, the code and the repeat."""


@dataclass(frozen=True)
class Run:
    """One code on one instance. Repeats count from 1. The limits are in seconds and megabytes.

    One of our own codes solves again and again until that has taken `least_seconds`.
    `stop_slower` and `repeat_for` are for the `Economy`, which sets `stop_after`.
    """

    instance: Instance
    code: Code
    repeat: int
    time_limit: float
    memory_limit: float = math.inf
    least_seconds: float = 0
    stop_slower: bool = False
    repeat_for: float = math.inf
    stop_after: float = math.inf

    @property
    def key(self) -> RunKey:
        return self.instance.name, self.instance.digest, self.code, self.repeat


@dataclass(frozen=True)
class Grid:
    """Every code on every instance, `repeats` times, with these limits for each run."""

    instances: Sequence[Instance]
    codes: Sequence[Code]
    repeats: int = 1
    time_limit: float = 60
    memory_limit: float = math.inf
    least_seconds: float = 0
    stop_slower: bool = False
    repeat_for: float = math.inf

    def runs(self) -> Iterator[Run]:
        limits = self.time_limit, self.memory_limit, self.least_seconds
        for instance, repeat, code in product(self.instances, range(self.repeats), self.codes):
            yield Run(instance, code, repeat + 1, *limits, self.stop_slower, self.repeat_for)


def plan(grids: Iterable[Grid]) -> list[Run]:
    """The runs of all the grids, each once, under the widest limits that any grid gives it.

    Small instances come first, so that a time-out can spare the larger ones. The runs of one
    instance stay together, so that it is built once. Codes take turns, and each round starts one
    code further on, so that neither a drift in the machine's speed nor a cold cache favours one.
    Where peers may be stopped, our codes open the first round, to set the scale of the limits.
    """
    unique: dict[RunKey, Run] = {}
    for grid in grids:
        for run in grid.runs():
            twin = unique.get(run.key, run)
            unique[run.key] = replace(
                run,
                time_limit=max(run.time_limit, twin.time_limit),
                memory_limit=max(run.memory_limit, twin.memory_limit),
                least_seconds=max(run.least_seconds, twin.least_seconds),
                stop_slower=run.stop_slower and twin.stop_slower,
                repeat_for=max(run.repeat_for, twin.repeat_for),
            )

    rounds: dict[Instance, dict[int, list[Run]]] = {}
    for run in sorted(unique.values(), key=lambda run: run.instance.size or 0):
        rounds.setdefault(run.instance, {}).setdefault(run.repeat, []).append(run)

    ordered: list[Run] = []
    for turn, runs in enumerate(runs for own in rounds.values() for runs in own.values()):
        first = turn % len(runs)
        turns = runs[first:] + runs[:first]
        ordered += sorted(turns, key=lambda r: r.stop_slower and r.repeat == 1 and r.code.is_peer)
    return ordered

"""From what a user asks for to a grid, with the gaps filled in."""

import math
import re
import sys
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, BinaryIO, Self

from mcfbench.experiments._sweep.choosing import algorithm_names
from mcfbench.experiments._sweep.files import Reader
from mcfbench.experiments._sweep.grid import AXES, NOTHING_SKIPPED, Code, Grid, codes
from mcfbench.experiments._sweep.instances import (
    STANDARD,
    File,
    Generated,
    Instance,
    Rearranged,
    first_seeds,
    generated,
    standard_problems,
)
from mcfbench.solver import InputError
from mcfbench.solver._engines import CONSTANTS, heuristic_combinations
from mcfbench.solver._strategy import ALGORITHMS, SKIPPABLE

DEFAULT_FAMILIES = ("goto-8", "grid-square", "netgen-hi")
DEFAULT_SIZES = (256, 512, 1024, 2048)
DEFAULT_SEED_COUNT = 3
DEFAULT_PROBLEMS = range(1, 41)
# α alone asks for a first look at α: under the preset of the paper that studies it, and under ours.
PRESETS_FOR_ALPHA = ("bkv", "tuned")
MAX_RUNS = 10**6

Opener = Callable[[str], str | BinaryIO]


@dataclass(frozen=True, kw_only=True)
class Request:
    """The options of `mcfbench sweep` that shape a grid. An empty one was not given."""

    files: Sequence[str] = ()
    nodes: Sequence[str] = ()
    columns: Sequence[str] = ()  # each as ROLE=HEADING
    sheets: Sequence[str] = ()
    undirected: bool = False
    blank: str | None = None
    lenient: bool = False
    round_digits: int | None = None
    families: Sequence[str] = ()
    sizes: Sequence[int] = ()
    seeds: int | None = None
    chosen_seeds: Sequence[int] = ()
    problems: Sequence[int] = ()
    shuffle: bool = False
    reverse: bool = False
    algorithms: Sequence[str] = ()
    heuristics: Sequence[str] = ()
    alphas: Sequence[float] = ()
    orders: Sequence[str] = ()
    pivots: Sequence[str] = ()
    first_trees: Sequence[str] = ()
    skips: Sequence[str] = ()
    update_periods: Sequence[float] = ()
    fixing_thresholds: Sequence[float] = ()
    fix_in_periods: Sequence[float] = ()
    repeats: int = 1
    repeat_for: float | None = None
    stop_slower: bool = False
    time_limit: float = 60
    memory_limit: float | None = None

    def completed(self) -> Self:
        """With its instances and algorithms spelled out, where defaults would choose them."""
        families, heuristics = tuple(self.families), tuple(self.heuristics)
        if not (families or self.files or self.problems):
            families = DEFAULT_FAMILIES
            seeds = self.seeds or self.chosen_seeds
            shaping = self.sizes, seeds, self.algorithms, heuristics, self.orders
            if self.alphas and not any(shaping):
                heuristics = PRESETS_FOR_ALPHA
        is_sized = any(family != STANDARD for family in families)
        if not is_sized and (self.sizes or self.seeds or self.chosen_seeds):
            raise InputError(
                f"--n and --seeds need a --family; files and {STANDARD} problems have neither"
            )
        if self.seeds and self.chosen_seeds:
            raise InputError("--seeds counts the seeds and --seed names them; give only one")
        is_counted = is_sized and not self.chosen_seeds
        implied = _takers(self._varied()) or ["cost-scaling"]
        return replace(
            self,
            families=families,
            heuristics=heuristics,
            sizes=tuple(self.sizes or DEFAULT_SIZES) if is_sized else (),
            seeds=(self.seeds or DEFAULT_SEED_COUNT) if is_counted else None,
            problems=tuple(self.problems or (DEFAULT_PROBLEMS if STANDARD in families else ())),
            algorithms=tuple(algorithm_names(self.algorithms) or implied),
        )

    def grid(self, source: Opener = str) -> Grid:
        """`source` may put a stream in the place of a path, such as `-`."""
        memory_limit = math.inf if self.memory_limit is None else self.memory_limit
        if not self.time_limit > 0:
            raise InputError(f"the time limit must be above 0 seconds, not {self.time_limit:g}")
        if not memory_limit > 0:
            raise InputError(f"the memory limit must be above 0 MB, not {memory_limit:g}")
        if self.repeat_for is not None and not self.repeat_for > 0:
            raise InputError(f"--repeat-for must be above 0 seconds, not {self.repeat_for:g}")
        if memory_limit < math.inf and sys.platform != "linux":
            warnings.warn("here the memory limit is checked only after a program", stacklevel=1)
        whole = self.completed()
        chosen = whole._codes()
        return Grid(
            whole._instances(len(chosen), source),
            chosen,
            self.repeats,
            self.time_limit,
            memory_limit,
            stop_slower=self.stop_slower,
            repeat_for=self.repeat_for or math.inf,
        )

    def _instances(self, code_count: int, source: Opener) -> list[Instance]:
        reader = Reader(self.nodes, self._reading())
        files = [file for path in self.files for file in reader.instances(source(path))]
        families = [family for family in self.families if family != STANDARD]
        seeds = self.seeds or len(self.chosen_seeds)
        count = len(files) + len(self.problems) + len(families) * len(self.sizes) * seeds
        if (total := count * code_count * self.repeats) > MAX_RUNS:
            raise InputError(f"this grid has {total:,} runs, and the limit is {MAX_RUNS:,}")
        sized = generated(families, self.sizes, self.chosen_seeds or first_seeds(seeds))
        every: list[Generated | File] = [*sized, *standard_problems(self.problems), *files]
        if self.shuffle or self.reverse:
            return [Rearranged(instance, self.shuffle, self.reverse) for instance in every]
        return [*every]

    def _reading(self) -> dict[str, Any]:
        """The keywords of `read_network`. Those for tables are there only if they were given."""
        columns: dict[str, list[str]] = {}
        for role, _, heading in (pair.partition("=") for pair in self.columns):
            if not heading:
                raise InputError(f"a column is given as ROLE=HEADING, not as {role!r}")
            columns.setdefault(role.strip().lower().replace("-", "_"), []).append(heading)
        tables = {"columns": columns, "sheet": [*self.sheets]}
        given = tables | {"undirected": self.undirected, "blank": self.blank}
        return {"lenient": self.lenient, "round_digits": self.round_digits} | {
            name: value for name, value in given.items() if value
        }

    def _codes(self) -> list[Code]:
        lists = {name: getattr(self, name) for name in AXES.values()} | {
            "heuristics": _spelled_out(self.heuristics, "all", heuristic_combinations()),
            "skips": _spelled_out(self.skips, "each", [NOTHING_SKIPPED, *SKIPPABLE]),
        }
        chosen = codes(self.algorithms, **lists)
        for axis in self._varied():
            flag = axis.replace("_", "-")
            is_factor = axis in CONSTANTS and set(lists[AXES[axis]]) != {1}
            if not set(self.algorithms) & set(_takers([axis])):
                warnings.warn(f"--{flag} applies to none of these algorithms", stacklevel=1)
            elif is_factor and not any(axis in code.options for code in chosen):
                message = f"--{flag} applies to {CONSTANTS[axis]}, which none of these codes has"
                warnings.warn(message, stacklevel=1)
        return chosen

    def _varied(self) -> list[str]:
        return [axis for axis, name in AXES.items() if getattr(self, name)]


def _takers(axes: Sequence[str]) -> list[str]:
    """The algorithms that have any of these options."""
    return [name for name, algorithm in ALGORITHMS.items() if {*algorithm.options} & {*axes}]


def _spelled_out(values: Sequence[str], word: str, meaning: Sequence[str]) -> list[str]:
    return [one for value in values for one in (meaning if value == word else [value])]


def read_size(word: str) -> int:
    """Such as `1000` or `2^12`."""
    power = re.fullmatch(r"2\^(\d\d?)", word)
    return 2 ** int(power[1]) if power else int(word)


def read_span(word: str) -> range:
    """Such as `16` or `1-10`."""
    ends = re.fullmatch(r"(\d{1,3})(?:-(\d{1,3}))?", word)
    if not ends or not (span := range(int(ends[1]), int(ends[2] or ends[1]) + 1)):
        raise ValueError(word)
    return span

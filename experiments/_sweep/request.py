"""From what a user asks for to a grid, with the gaps filled in."""

import re
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from typing import BinaryIO

from mcfbench.experiments._peers import PROGRAM_PREFIX, names
from mcfbench.experiments._sweep.grid import AXES, Code, Grid, codes
from mcfbench.experiments._sweep.instances import (
    STANDARD,
    File,
    Instance,
    first_seeds,
    generated,
    standard_problems,
)
from mcfbench.solver import InputError
from mcfbench.solver._algorithms import heuristic_combinations
from mcfbench.solver._model import one_of

DEFAULT_FAMILIES = ("goto-8", "grid-square", "netgen-hi")
DEFAULT_SIZES = (256, 512, 1024, 2048)
DEFAULT_SEED_COUNT = 3
DEFAULT_PROBLEMS = range(1, 41)
MAX_RUNS = 10**6


@dataclass(frozen=True, kw_only=True)
class Request:
    """The options of `mcfbench sweep`. An empty one was not given."""

    files: Sequence[str | BinaryIO]
    lenient: bool
    round_digits: int | None
    families: Sequence[str]
    sizes: Sequence[int]
    seeds: int | None
    problems: Sequence[int]
    algorithms: Sequence[str]
    heuristics: Sequence[str]
    alphas: Sequence[float]
    orders: Sequence[str]
    pivots: Sequence[str]
    repeats: int
    time_limit: float

    def grid(self) -> Grid:
        if not self.time_limit > 0:
            raise InputError(f"the time limit must be above 0 seconds, not {self.time_limit:g}")
        chosen = self._codes()
        families, sizes, seeds = self._family_axes()
        problems = self.problems or (DEFAULT_PROBLEMS if STANDARD in self.families else [])

        count = len(self.files) + len(problems) + len(families) * len(sizes) * seeds
        if (total := count * len(chosen) * self.repeats) > MAX_RUNS:
            raise InputError(f"this grid has {total:,} runs, and the limit is {MAX_RUNS:,}")
        instances: list[Instance] = [
            *generated(families, sizes, first_seeds(seeds)),
            *standard_problems(problems),
            *(File.of(f, lenient=self.lenient, round_digits=self.round_digits) for f in self.files),
        ]
        return Grid(instances, chosen, self.repeats, self.time_limit)

    def _family_axes(self) -> tuple[Sequence[str], Sequence[int], int]:
        families: Sequence[str] = [family for family in self.families if family != STANDARD]
        if not (self.families or self.files or self.problems):
            families = DEFAULT_FAMILIES
        if not families and (self.sizes or self.seeds):
            raise InputError(
                f"--n and --seeds need a --family; files and {STANDARD} problems have neither"
            )
        return families, self.sizes or DEFAULT_SIZES, self.seeds or DEFAULT_SEED_COUNT

    def _codes(self) -> list[Code]:
        sets = [
            one
            for given in self.heuristics
            for one in (heuristic_combinations() if given == "all" else [given])
        ]
        chosen = codes(
            _algorithm_names(self.algorithms) or self._implied_algorithms(),
            heuristics=sets,
            alphas=self.alphas,
            orders=self.orders,
            pivots=self.pivots,
        )
        for axis, given in zip(AXES, (sets, self.alphas, self.orders, self.pivots), strict=True):
            if given and not any(axis in code.options for code in chosen):
                warnings.warn(f"--{axis} applies to none of these algorithms", stacklevel=1)
        return chosen

    def _implied_algorithms(self) -> list[str]:
        scaling = self.heuristics or self.alphas or self.orders or not self.pivots
        return ["cost-scaling"] * bool(scaling) + ["network-simplex"] * bool(self.pivots)


def _algorithm_names(lists: Sequence[str]) -> list[str]:
    """Splits at commas. One in a program's command stays, unless another name follows it."""
    next_name = re.compile(rf"\s*(?:{PROGRAM_PREFIX}.*|{'|'.join(names())})\s*")
    found: list[str] = []
    for words in (listed.split(",") for listed in lists):
        found.append(words[0].lstrip())
        for word in words[1:]:
            if found[-1].startswith(PROGRAM_PREFIX) and not next_name.fullmatch(word):
                found[-1] += f",{word}"
            else:
                found.append(word.lstrip())
    for name in map(str.rstrip, found):
        if not (name.startswith(PROGRAM_PREFIX) and name.isprintable()):
            one_of("algorithm", name, [*names(), f"{PROGRAM_PREFIX}COMMAND"])
    return [name.rstrip() for name in found]

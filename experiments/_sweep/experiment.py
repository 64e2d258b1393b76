"""A whole experiment: its grids, and what holds for all of them."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any, Self

from mcfbench.experiments._peers import Program
from mcfbench.experiments._sweep.grid import AXES
from mcfbench.experiments._sweep.request import Request

GRID_FIELDS = tuple(field.name for field in fields(Request))


@dataclass(frozen=True, kw_only=True)
class Experiment:
    """Paths and commands start from `directory`."""

    requests: tuple[Request, ...] = (Request(),)
    directory: Path = Path()
    baseline: str | None = None
    jobs: int | None = None
    pin: bool = False
    scheduler: str | None = None
    out: Path | None = None

    def overruled(self, options: Mapping[str, Any]) -> Self:
        """By the options of the command line, which go for every grid."""
        of_grids = {name: value for name, value in options.items() if name in GRID_FIELDS}
        others = {name: value for name, value in options.items() if name not in GRID_FIELDS}
        if others.keys() & {"jobs", "scheduler"}:  # either replaces both
            others = {"jobs": None, "scheduler": None} | others
        typed = self._moved(Request(**of_grids), Path())
        changes = {name: getattr(typed, name) for name in of_grids}
        if changes.keys() & {"seeds", "chosen_seeds"}:  # likewise
            changes = {"seeds": None, "chosen_seeds": ()} | changes
        requests = tuple(replace(request, **changes) for request in self.requests)
        return replace(self, requests=requests, **others)

    def after(self, earlier: "Experiment") -> Self:
        """The experiment that does both, with each program as this one runs it."""
        new = [request.completed() for request in self.requests]
        programs = [Program.spelled(name) for request in new for name in request.algorithms]
        latest = {program.name: program.spelling for program in programs if program}
        old = [_updated(self._moved(one, earlier.directory), latest) for one in earlier.requests]
        requests: list[Request] = []
        for request in old + new:
            if not any(_covers(kept, request) for kept in requests):
                requests = [*(kept for kept in requests if not _covers(request, kept)), request]
        return replace(self, requests=tuple(requests), baseline=self.baseline or earlier.baseline)

    def _moved(self, request: Request, directory: Path) -> Request:
        """Its paths start from that directory, and are made to start from ours."""

        def moved(path: str) -> str:
            stays = path == "-" or Path(path).is_absolute() or directory.samefile(self.directory)
            return (
                path
                if stays
                else os.path.relpath(directory.resolve() / path, self.directory.resolve())
            )

        nodes = tuple(map(moved, request.nodes))
        return replace(request, files=tuple(map(moved, request.files)), nodes=nodes)


def _updated(request: Request, spellings: Mapping[str, str]) -> Request:
    def updated(name: str) -> str:
        return spellings.get(program.name, name) if (program := Program.spelled(name)) else name

    return replace(request, algorithms=tuple(map(updated, request.algorithms)))


def _covers(wide: Request, narrow: Request) -> bool:
    """Whether every run of `narrow` is one of `wide`, with limits at least as wide."""

    def holds(name: str) -> bool:
        most, least = getattr(wide, name), getattr(narrow, name)
        if name in ("files", "families", "sizes", "problems"):
            return set(least) <= set(most)
        if name in ("chosen_seeds", "algorithms", *AXES.values()):
            return set(least) <= set(most) and bool(least) == bool(most)  # none is a default
        if name in ("memory_limit", "repeat_for"):
            return most is None or (least is not None and least <= most)
        if name in ("seeds", "repeats", "time_limit"):
            return bool((least or 0) <= (most or 0))
        return bool(least == most)

    return all(map(holds, GRID_FIELDS))

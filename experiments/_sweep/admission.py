"""The check that each Dask worker passes before it is given a run, however late it joins."""

import warnings
from collections import Counter
from collections.abc import Mapping
from typing import Any

from mcfbench.experiments._sweep.builds import Builds
from mcfbench.experiments._sweep.grid import Code
from mcfbench.solver import InputError


class Admission:
    """The first workers fix the `builds`. `machines` has the facts of those that are admitted."""

    def __init__(self, codes: Mapping[Code, bool]) -> None:
        self.codes = dict(codes)
        self.builds: Builds = {}
        self.machines: dict[str, dict[str, object]] = {}
        self._left_out: set[str] = set()

    def knows(self, worker: str) -> bool:
        return worker in self.machines or worker in self._left_out

    def admit(self, answers: Mapping[str, Any]) -> None:
        """Each answer is that of `remote.inspect`, or the error that came in its place."""
        found = {worker: answer for worker, answer in answers.items() if _is_fit(worker, answer)}
        if found and not self.machines:
            votes = Counter(tuple(builds.items()) for _, builds in found.values())
            self.builds = dict(votes.most_common(1)[0][0])
            self.codes = dict.fromkeys(self.builds, True)
        for worker, (machine, builds) in found.items():
            if other := [code for code in self.builds if builds.get(code) != self.builds[code]]:
                _warn(worker, f"another build of {other[0].algorithm}, and is given no runs")
                self._left_out.add(worker)
                continue
            kinds = {known["processor"] for known in self.machines.values()}
            if kinds and machine["processor"] not in kinds:
                _warn(worker, f"another processor, {machine['processor']}, so times do not compare")
            self.machines[worker] = machine


def _is_fit(worker: str, answer: object) -> bool:
    if isinstance(answer, OSError):  # it has just left
        return False
    if isinstance(answer, BaseException):
        # Dask hands back a plain Exception if the worker cannot even load our function.
        hint = "" if isinstance(answer, InputError) else "it needs this version of mcfbench: "
        raise InputError(f"the worker at {worker} cannot run this sweep: {hint}{answer}")
    return True


def _warn(worker: str, what: str) -> None:
    warnings.warn(f"the worker at {worker} has {what}", stacklevel=1)

"""The search for a fault, and for the smallest case that still shows it."""

import time
import warnings
from collections.abc import Callable, Iterator, Set
from dataclasses import dataclass

from mcfbench.experiments._stress.case import Case
from mcfbench.experiments._stress.cases import make_case
from mcfbench.experiments._stress.features import is_free_of
from mcfbench.experiments._stress.shrinking import shrink
from mcfbench.experiments._stress.subject import Fault, Kind, Subject

# While a hang is shrunk, a run gets this many times as long as the slowest right one took.
_PATIENCE = 3
_LEAST_SECONDS = 0.1


@dataclass(frozen=True)
class Finding:
    case: Case
    fault: Fault

    def dimacs(self, solver: str) -> bytes:
        """Gives the case as a file, with the right answer and an optimal flow in its comments."""
        case = self.case
        flows = zip(case.arcs, case.flow, strict=True) if case.is_feasible else ()
        return case.dimacs(
            [
                f"{self.fault.kind} from {solver}",
                f"expected: {case.answer}",
                f"came: {self.fault.came}",
                *(f"optimal: f {arc.tail + 1} {arc.head + 1} {flow}" for arc, flow in flows),
            ]
        )


class Stress:
    """Tests one solver, with `seconds` for each run, on cases that lack the features `without`."""

    def __init__(self, subject: Subject, seconds: float, without: Set[str] = frozenset()) -> None:
        self._subject, self._seconds, self._without = subject, seconds, without
        self._slowest = 0.0  # of the right answers

    def search(
        self, count: int, seed: int, progress: Callable[[int], None] = lambda done: None
    ) -> tuple[int, Finding | None]:
        """Gives the number of cases that it tried, and the fault of the last, if it has one."""
        for number in range(count):
            progress(number)
            finding = self.test(make_case(seed, number, self._without))
            if finding and finding.fault.kind == Kind.HANG:  # a busy machine can stall any run
                finding = self.test(finding.case)
                if not finding:
                    message = f"case {number + 1:,} passed the time limit once, and then was right"
                    warnings.warn(message, stacklevel=1)
            if finding:
                return number + 1, finding
        return count, None

    def test(self, case: Case, seconds: float | None = None) -> Finding | None:
        started = time.perf_counter()
        if fault := self._subject.fault(case, seconds or self._seconds):
            return Finding(case, fault)
        self._slowest = max(self._slowest, time.perf_counter() - started)
        return None

    def shrink(self, finding: Finding) -> Iterator[Finding]:
        """Yields ever smaller cases with the same kind of fault. The last is the one to keep.

        Waiting out every hang would take minutes. So one is first shrunk under a short limit,
        and that result counts only if it outlasts the whole limit too.
        """
        if finding.fault.kind == Kind.HANG:
            *_, hasty = finding, *self._shrink(finding, self._short_limit)
            confirmed = self.test(hasty.case)
            if confirmed and confirmed.fault.kind == Kind.HANG:
                yield confirmed
                return
        yield from self._shrink(finding, lambda: self._seconds)

    def _short_limit(self) -> float:
        return min(max(_PATIENCE * self._slowest, _LEAST_SECONDS), self._seconds)

    def _shrink(self, first: Finding, limit: Callable[[], float]) -> Iterator[Finding]:
        without = [name for name in self._without if is_free_of(first.case, [name])]
        latest = first

        def keeps(case: Case) -> bool:
            nonlocal latest
            found = self.test(case, limit()) if is_free_of(case, without) else None
            if found and found.fault.kind == first.fault.kind:
                latest = found
            return latest is found

        return (latest for _ in shrink(first.case, keeps))

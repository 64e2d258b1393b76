"""When a `Model` goes on from its last basis, and for how long.

A few edits need few pivots. Many can need more than a solve from nothing, and nothing shows which
it is beforehand. So the kept simplex gets a share of the work of the last solve from nothing.
"""

from dataclasses import dataclass

from mcfbench.solver._core import Solution

SHARE = 0.5  # of that work, in arc scans and tree steps
LEAST_SCANS = 4  # looks at every arc: one proves the optimum, and any solve takes as long as these
LEAST_WORK = 2_000  # with less, a solve from nothing is over before a basis is repaired
LONGEST_REST = 15  # solves


@dataclass(slots=True)
class Patience:
    """After failures in a row, the basis is left alone for 0, 1, 3, 7 and then 15 solves."""

    fresh_work: int = 0
    rest: int = 0  # solves that are still to be made from nothing
    next_rest: int = 0

    def budget(self, arcs: int) -> int:
        """Gives the work that this solve may spend on the last basis; 0 if it is not to try."""
        if self.rest:
            self.rest -= 1
            return 0
        if self.fresh_work < LEAST_WORK:
            return 0
        return max(int(SHARE * self.fresh_work), LEAST_SCANS * arcs)

    def solved_afresh(self, solution: Solution) -> None:
        counts, arcs = solution.counts, 0 if solution.flow is None else len(solution.flow)
        self.fresh_work = counts.get("arc_scans", 0) + counts.get("tree_steps", 0) + arcs

    def succeeded(self) -> None:
        self.next_rest = 0

    def failed(self) -> None:
        self.rest, self.next_rest = self.next_rest, min(2 * self.next_rest + 1, LONGEST_REST)

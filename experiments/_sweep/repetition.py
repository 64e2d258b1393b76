"""Times solves that are too short to be timed once."""

from collections.abc import Callable
from statistics import median

from mcfbench.experiments._sweep.attempt import Results
from mcfbench.solver import Network, Solution, Status

_MOST_TIMINGS = 51  # a median gains little from more
_CALL_TIMINGS = 15


def steadied(
    solve: Callable[[Network], Solution], network: Network, first: Solution, least_seconds: float
) -> tuple[Solution, Results]:
    """Solves again until the solves have taken that long together. Gives the one of median time.

    The columns say how many there were, and what the same call takes on a network of one arc.
    """
    if first.status == Status.TIME_LIMIT:
        return first, {}
    solutions = [first]
    # Their number stays odd, so that the median is one of them, and never the slower of two.
    while sum(map(_seconds, solutions)) < least_seconds and len(solutions) < _MOST_TIMINGS:
        solutions += [solve(network), solve(network)]
    one_arc = Network([0], [1], [1], [1], [1, -1])
    call = median(_seconds(solve(one_arc)) for _ in range(_CALL_TIMINGS))
    columns: Results = {"timings": len(solutions), "call_seconds": round(call, 7)}
    return sorted(solutions, key=_seconds)[len(solutions) // 2], columns


def _seconds(solution: Solution) -> float:
    return solution.seconds["solve"]

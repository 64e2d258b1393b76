"""An estimate of the optimum over real flows, by Mehrotra's predictor-corrector method.

It is in floats, and proves nothing. It only tells the rounds of linear pieces where to begin.
"""

import math

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import Integers, Network, compact, magnitude, with_room
from mcfbench.solver._engines import Monitor
from mcfbench.solver._presolve.kernels import CentralPath, central_path
from mcfbench.solver._presolve.margins import Margins

_FEWEST_ARCS = 64  # a smaller network is done in milliseconds by the rounds alone
# The rounds take as long as this method does with so many multiplications in a factorization.
_WORK_FOR_AN_ARC, _WORK_FOR_A_FREE_ARC = 100, 3000
_MOST_ITERATIONS = 60
_DIVERGED = 1000  # the products grow so many times if there is no optimum, or floats have given out
_TO_THE_BOUND = 0.99  # of the way
_CLOSE = 0.25  # units of flow, but between these two shares of a typical flow
_PRECISION, _ROUGHEST = 1e-12, 1e-3
_LEAK = 1e-12  # of a typical flow, for a change of potential by a typical cost
_LARGEST = 1e60  # stands for no limit. Products of a few such numbers are still floats


class InteriorPoint:
    """Runs at most once in a solve, as soon as it looks quicker than the rounds."""

    def __init__(self, network: Network, monitor: Monitor) -> None:
        self._network, self._monitor = network, monitor
        self._too_little = 0.0  # work that was found not to be enough for the factors

    def estimate(self, free: int) -> Margins | None:
        """Gives nearly optimal potentials and flows, rounded, so nodes may be a little off balance.

        Gives None if rounds with so many free arcs would be quicker, or it does not converge.
        """
        network = self._network
        work = _WORK_FOR_AN_ARC * network.m + _WORK_FOR_A_FREE_ARC * free
        if work < 2 * self._too_little:
            return None
        self._too_little = math.inf
        arcs = np.flatnonzero((network.lower < network.capacity) | network.unlimited)
        if len(arcs) < _FEWEST_ARCS:
            return None
        path = central_path(network.n, network.tail[arcs], network.head[arcs], work, self._monitor)
        if path is None:
            self._too_little = work
            return None
        return _end_of(path, network, arcs, self._monitor)


def _end_of(
    path: CentralPath, network: Network, arcs: Integers, monitor: Monitor
) -> Margins | None:
    """The path has only the given arcs, and counts their flows from the lower bounds."""
    at = Margins(network, network.lower, np.zeros(network.n, np.int64))
    lower = network.lower[arcs]
    room = np.where(network.unlimited[arcs], lower, network.capacity[arcs])
    room = with_room(room, magnitude(room) + magnitude(lower)) - lower
    given = at.excess(), at.slope[arcs], at.quadratic[arcs], room
    if max(map(magnitude, given)) > _LARGEST:
        return None
    supply, cost, quadratic, width = (values.astype(float) for values in given)
    width[network.unlimited[arcs]] = _LARGEST
    amount = _typical_flow(supply, cost, quadratic, width)
    flow = np.minimum(width / 2, amount)
    product = float(np.mean(flow * (abs(cost) + 2 * quadratic * flow))) + 1
    path.begin(
        supply, np.array([cost, quadratic, width, flow]), product, _LEAK * amount**2 / product
    )
    close = min(max(_CLOSE, _PRECISION * amount), _ROUGHEST * amount)
    if not _follow(path, close, monitor):
        monitor.note("interior-point", "gave up, and left it to the rounds")
        return None
    flow, potential = path.point()
    if not abs(np.r_[flow, potential]).max() < _LARGEST:
        return None
    above = _rounded(flow)
    whole = with_room(network.lower, magnitude(network.lower) + magnitude(above)).copy()
    whole[arcs] += above.astype(whole.dtype)
    return Margins.within_bounds(network, whole, _rounded(potential))


def _follow(path: CentralPath, close: float, monitor: Monitor) -> bool:
    """Follows the path until no flow has further to go than `close`. Tells whether it got there."""
    path.predict(0, 0)
    least = path.product
    for iteration in range(_MOST_ITERATIONS):
        monitor.poll()
        least = min(least, path.product)
        if not 0 < path.product < _DIVERGED * least:
            break
        if path.move < close:
            monitor.note("interior-point", f"came near the real optimum in {iteration} iterations")
            return True
        path.correct(path.product * (1 - min(path.primal_step, path.dual_step)) ** 2, 1)
        path.predict(_TO_THE_BOUND * path.primal_step, _TO_THE_BOUND * path.dual_step)
    return False


def _typical_flow(
    supply: NDArray[np.float64],
    cost: NDArray[np.float64],
    quadratic: NDArray[np.float64],
    room: NDArray[np.float64],
) -> float:
    """Gives the mean supply or demand, or the mean flow that negative costs draw, if more."""
    is_drawn = (cost < 0) & ((quadratic > 0) | (room < _LARGEST))
    with np.errstate(divide="ignore"):
        drawn = np.minimum(-cost[is_drawn] / (2 * quadratic[is_drawn]), room[is_drawn])
    means = [each.sum() / max(np.count_nonzero(each), 1) for each in (abs(supply), drawn)]
    return float(np.max(means)) + 1


def _rounded(values: NDArray[np.float64]) -> Integers:
    if abs(values).max() < 2**62:
        return np.rint(values).astype(np.int64)
    return compact(np.array([round(value) for value in values.tolist()], object))

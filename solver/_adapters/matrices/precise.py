"""The exact solve of some entries, with potentials that stay close to those of the last."""

from typing import NamedTuple

import numpy as np

from mcfbench.solver._core import (
    Answer,
    Integers,
    Network,
    Start,
    magnitude,
    reduced_costs,
    with_room,
)
from mcfbench.solver._engines import Monitor, make_settings, potentials_or_cycle
from mcfbench.solver._pipeline import find
from mcfbench.solver._presolve import LeadingDigits
from mcfbench.solver._strategy import ALGORITHMS


class Optimum(NamedTuple):
    flow: Integers
    potential: Integers


def solve_precisely(
    network: Network, potential: Integers, start: Integers | None, monitor: Monitor
) -> Optimum | Integers:
    """Gives the optimum, or else a cut. The network has no capacities and no cycles."""
    found: LeadingDigits | Answer = LeadingDigits(
        network, potential, reduced_costs(network, potential)
    )
    warm = None if start is None else Start(start, potential)
    while isinstance(found, LeadingDigits):
        answer = find(
            found.reduced,
            ALGORITHMS["auto"],
            make_settings(),
            monitor.for_part(),
            warm and found.forward(warm),
        )
        if answer.flow is None:
            assert answer.cut is not None
            return answer.cut
        back = found.back(
            Answer(answer.flow, _least_change(found.reduced.network, answer.flow, monitor))
        )
        if isinstance(back, Start):
            found, warm = LeadingDigits.after(network, back), back
        else:
            found = back
    return Optimum(*found.optimum)


def _least_change(network: Network, flow: Integers, monitor: Monitor) -> Integers | None:
    """Of all potentials that prove the flow optimal and are at most 0, the greatest.

    Others would do for these entries, but are less likely to hold for the rest of the matrix.
    """
    used = np.flatnonzero(flow)
    return potentials_or_cycle(
        network.n,
        np.append(network.tail, network.head[used]),
        np.append(network.head, network.tail[used]),
        np.append(network.cost, -with_room(network.cost[used], magnitude(network.cost))),
        monitor.for_part(),
    )[0]

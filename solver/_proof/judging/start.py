"""Takes an earlier solution, in whatever form it comes, as the start of a solve."""

import os
import warnings
from typing import BinaryIO

import numpy as np

from mcfbench.solver._core import (
    CertificateError,
    Decimals,
    InputError,
    Integers,
    Network,
    Solution,
    Start,
    network_of,
)
from mcfbench.solver._formats import PathLike, SolutionFile, read_solution
from mcfbench.solver._proof.judging.matching import in_units, is_in_order, pooled_flow, prices_of


def read_start(network: Network, start: Solution | PathLike | BinaryIO) -> Start | None:
    """Gives a flow and potentials in the network's integer units, which need prove nothing."""
    if isinstance(start, Solution):
        if start.flow is None:
            return None
        found = rescaled(start, network_of(start) or network, network)
    elif isinstance(start, str | os.PathLike) or hasattr(start, "read"):
        file = read_solution(start, network)
        flow, (potential, toll) = _flow_of(network, file), prices_of(network, file)
        if flow is None:
            return None
        potential = np.zeros(network.n, np.int64) if potential is None else potential
        found = Start(flow, potential, toll=toll)
    else:
        raise InputError(f"start takes a Solution or a solution file, not {type(start).__name__}")
    if (len(found.potential), len(found.flow)) != (network.n, network.m):
        raise InputError(
            f"the start has {len(found.potential)} nodes and {len(found.flow)} arcs, "
            f"but the network has {network.n} and {network.m}"
        )
    return found


def rescaled(solution: Solution, solved: Network, network: Network) -> Start:
    """Gives the flow and the prices of a solution in the units of another network."""

    def moved(values: Integers, before: int, after: int) -> Integers:
        return values if before == after else Decimals.scaled(values, before).at(after)[0]

    assert solution.flow is not None
    costs = solved.cost_digits, network.cost_digits
    potential = np.zeros(network.n, np.int64) if solution.potential is None else solution.potential
    return Start(
        moved(solution.flow, solved.flow_digits, network.flow_digits),
        moved(potential, *costs),
        toll=None if solution.toll is None else moved(solution.toll, *costs),
    )


def _flow_of(network: Network, file: SolutionFile) -> Integers | None:
    tail_ids, head_ids = file.tail.take(), file.head.take()
    flow = in_units(file.flow, network.flow_digits)
    if is_in_order(network, tail_ids, head_ids):
        return flow
    try:
        return pooled_flow(network, tail_ids, head_ids, flow)[0]
    except CertificateError as error:
        warnings.warn(f"the start does not fit, and is not used: {error}", stacklevel=4)
    return None

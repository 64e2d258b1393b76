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
from mcfbench.solver._proof.judging.matching import Pools, in_units, is_in_order, potentials_of


def read_start(network: Network, start: Solution | PathLike | BinaryIO) -> Start | None:
    """Gives a flow and potentials in the network's integer units, which need prove nothing."""
    if isinstance(start, Solution):
        flow, potential = start.flow, start.potential
    elif isinstance(start, str | os.PathLike) or hasattr(start, "read"):
        file = read_solution(start, network)
        flow, potential = _flow_of(network, file), potentials_of(network, file)
    else:
        raise InputError(f"start takes a Solution or a solution file, not {type(start).__name__}")
    if flow is None:
        return None
    potential = np.zeros(network.n, np.int64) if potential is None else potential
    if (len(potential), len(flow)) != (network.n, network.m):
        raise InputError(
            f"the start has {len(potential)} nodes and {len(flow)} arcs, "
            f"but the network has {network.n} and {network.m}"
        )
    if isinstance(start, Solution) and (before := network_of(start)):  # it may have other units
        flow = Decimals.scaled(flow, before.flow_digits).at(network.flow_digits)[0]
        potential = Decimals.scaled(potential, before.cost_digits).at(network.cost_digits)[0]
    return Start(flow, potential)


def _flow_of(network: Network, file: SolutionFile) -> Integers | None:
    tail_ids, head_ids = file.tail.take(), file.head.take()
    flow = in_units(file.flow, network.flow_digits)
    if is_in_order(network, tail_ids, head_ids):
        return flow
    try:
        return Pools(network).flow(tail_ids, head_ids, flow)
    except CertificateError as error:
        warnings.warn(f"the start does not fit, and is not used: {error}", stacklevel=4)
    return None

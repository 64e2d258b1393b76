"""Writes a network."""

from collections.abc import Iterable, Iterator
from typing import BinaryIO

import numpy as np

from mcfbench.solver._core import InputError, Network, require_plain, without_zones
from mcfbench.solver._formats.dimacs.no_limit import capacity_field
from mcfbench.solver._formats.files import PathLike
from mcfbench.solver._formats.text import Field, ids, opened, write_comments, write_lines


def write_dimacs(
    network: Network, target: PathLike | BinaryIO, *, comments: Iterable[str] = ()
) -> None:
    """Writes a network as `p min`, or as `p max` if it has terminals. Returns nothing.

    Args:
        target: A binary file, or a path. A path is written whole or not at all, and is
            compressed if it ends in `.gz`, `.bz2` or `.xz`.
        comments: Text for the `c` lines at the top. A long one takes several lines. The
            names of the nodes, if they have any, follow as `c node ID NAME`.

    Raises:
        InputError: The network has what DIMACS cannot say, such as limits at nodes.

    >>> import io
    >>> write_dimacs(Network([0], [1], [5], [2], [3, -3]), file := io.BytesIO())
    >>> file.getvalue().decode().splitlines()
    ['p min 2 1', 'n 1 3', 'n 2 -3', 'a 1 2 0 5 2']
    """
    require_plain(network := without_zones(network), "write_dimacs")
    write_problem(network, target, comments)


def write_problem(
    network: Network, target: PathLike | BinaryIO, comments: Iterable[str], n_lines: int = 0
) -> None:
    """Writes a plain network, with at least `n_lines` lines for supplies, even if they are 0."""
    if network.terminals and (network.lower.any() or network.cost.any()):
        raise InputError("a `p max` file cannot hold lower bounds or costs")
    with opened(target) as file:
        write_comments(file, comments)
        write_comments(file, name_comments(network))
        ends = ids(network, network.tail), ids(network, network.head)
        capacity = capacity_field(network)
        if network.terminals:
            source, sink = map(network.node_id, network.terminals)
            file.write(f"p max {network.n} {network.m}\nn {source} s\nn {sink} t\n".encode())
            write_lines(file, "a", *ends, capacity)
        else:
            file.write(f"p min {network.n} {network.m}\n".encode())
            nodes = np.flatnonzero(network.supply)
            nodes = nodes if len(nodes) else np.arange(min(n_lines, network.n))
            supply = Field(network.supply[nodes], network.flow_digits)
            write_lines(file, "n", ids(network, nodes), supply)
            lower = Field(network.lower, network.flow_digits)
            write_lines(file, "a", *ends, lower, capacity, Field(network.cost, network.cost_digits))


def name_comments(network: Network) -> Iterator[str]:
    """DIMACS numbers its nodes, so comments say which is which."""
    for node, name in enumerate(map(str, network.node_names or ())):
        if name != str(node_id := network.node_id(node)):
            yield f"node {node_id} {name if name.isprintable() else repr(name)}"

"""Restates a problem for a format that cannot say all of it: tables, MPS, or the plain DIMACS."""

import warnings
from typing import Any, BinaryIO, cast

import numpy as np

from mcfbench.solver._core import (
    EXTENSIONS,
    INT64_MAX,
    InputError,
    Network,
    Problem,
    Status,
    compact,
    is_plain,
    magnitude,
    node_labels,
    node_text,
    require_plain,
    total,
    variant,
    without_zones,
)
from mcfbench.solver._engines import Monitor, unlimited_negative_cycle
from mcfbench.solver._formats import (
    TABLES,
    PathLike,
    suffix_of,
    unpacked,
    write_mps,
    write_network_workbook,
    write_problem,
)
from mcfbench.solver._pipeline import absolute_sum, as_maximum_flow, is_joined_without_limit, solve
from mcfbench.solver._presolve import Expansion

_FORMATS = {".csv": "csv", ".tsv": "csv", ".xlsx": "xlsx", ".mps": "mps", "": "dimacs"}
_PLENTY = 10**9  # for a network whose supplies are yet to be given; it fits 32 bits


def format_for(path: str) -> str:
    """`csv`, `xlsx`, `mps` or `dimacs`."""
    return _FORMATS[suffix_of(path, "a network", (*TABLES, ".mps"), ".min")]


def supplies_path(path: str) -> str:
    """roads.nodes.csv, for roads.csv."""
    stem = len(unpacked(path)) - len(".csv")
    return f"{path[:stem]}.nodes{path[stem:]}"


def write_as(format: str, problem: Problem, target: PathLike | BinaryIO) -> None:
    """Writes any of the formats that take one file."""
    if format == "xlsx":
        write_network_workbook(as_tables(problem), cast(PathLike, target))
    elif format == "mps":
        _write_as_mps(problem, target)
    else:
        _write_as_dimacs(problem, target)


def as_tables(problem: Problem) -> Network:
    """Gives the network that a table of arcs and one of nodes can hold."""
    network = without_zones(problem.network)
    if network.terminals:
        source, sink = (node_text(network, end) for end in network.terminals)
        _warn(f"a table cannot name the source and the sink, which are {source} and {sink}")
    return _with_amount(network) if _has_made_up_supplies(problem) else network


def _write_as_mps(problem: Problem, target: PathLike | BinaryIO) -> None:
    """A maximum flow with no costs becomes the program that minimizes its value, negated."""
    network = without_zones(problem.network)
    if _has_made_up_supplies(problem):
        network = _with_amount(network)
    network = _expanded(network, "MPS")
    if network.terminals:
        source, sink = network.terminals
        back = {"tail": sink, "head": source, "lower": 0, "capacity": INT64_MAX, "cost": -1}
        arcs = _with_arcs(
            network, **{name: [each] for name, each in back.items()}, unlimited=[True]
        )
        network = variant(arcs, terminals=None, cost_digits=0)
        _warn("the last column takes the flow back to the source, so the optimum is its negative")
    write_mps(network, target)


def _write_as_dimacs(problem: Problem, target: PathLike | BinaryIO) -> None:
    """With the nodes 1 to n, whole numbers, and finite bounds of 0 or more. Comments say so."""
    network = without_zones(problem.network)
    if _has_made_up_supplies(problem) or (network.terminals and network.lower.any()):
        network = _with_amount(network)
    network = _expanded(network, "DIMACS")
    comments = _scaling(network)
    if negative := np.count_nonzero(network.lower < 0):
        comments.append(f"the last {negative} arcs go backward, in place of negative lower bounds")
    if comments:
        _warn("; ".join(comments))
    if network.unlimited.any():
        network, capacity = _with_limits(network)
        comments.append(f"a capacity of {capacity} stands for no limit")
    network = _without_negative_bounds(network) if negative else network
    if max(map(magnitude, (network.supply, network.capacity))) > INT64_MAX:
        raise InputError("the amounts do not fit in 64 bits as whole numbers; use larger units")
    names = None
    if network.node_ids is not None or network.node_names is not None:
        names = tuple(node_labels(network, np.arange(network.n)))
    plain = variant(network, node_ids=None, node_names=names, cost_digits=0, flow_digits=0)
    write_problem(plain, target, comments, n_lines=1)  # CS2 refuses a file with no `n` line


def _expanded(network: Network, format: str) -> Network:
    """Gives an arc for each way back, and one through each node that has a limit or a cost."""
    if is_plain(network):
        return network
    require_plain(network, format, but=tuple(set(EXTENSIONS) - {"quadratic"}))
    expansion = Expansion(Problem(network))
    labels = node_labels(network, expansion.node_of)
    names = (*labels[: network.n], *(f"{label} (exit)" for label in labels[network.n :]))
    _warn(
        f"{format} has only one-way arcs, so those after the first {network.m} stand for the ways "
        "back and for the limits and costs at nodes"
    )
    return variant(expansion.reduced.network, node_names=names, node_ids=None)


def _without_negative_bounds(network: Network) -> Network:
    """The part of an arc's range that lies below 0 becomes an arc the other way."""
    arcs = np.flatnonzero(network.lower < 0)
    lower, capacity, cost = (
        compact(-column[arcs].astype(object))
        for column in (np.minimum(network.capacity, 0), network.lower, network.cost)
    )
    forward = {name: np.maximum(getattr(network, name), 0) for name in ("lower", "capacity")}
    return _with_arcs(
        variant(network, **forward),
        tail=network.head[arcs],
        head=network.tail[arcs],
        lower=lower,
        capacity=capacity,
        cost=cost,
        unlimited=np.zeros(len(arcs), bool),
    )


def _with_arcs(network: Network, **more: Any) -> Network:
    return variant(
        network, **{name: np.append(getattr(network, name), more[name]) for name in more}
    )


def _has_made_up_supplies(problem: Problem) -> bool:
    """Whether they stand for a source and a sink, between which as much as possible is to flow."""
    return problem.goal == "max_flow" and not problem.network.terminals


def _scaling(network: Network) -> list[str]:
    scaled = {"costs": network.cost_digits, "supplies and bounds": network.flow_digits}
    notes = [
        f"{name} are multiplied by {_power(digits)}" for name, digits in scaled.items() if digits
    ]
    if notes and not network.terminals:
        notes.append(f"divide the total cost by {_power(sum(scaled.values()))}")
    return notes


def _power(digits: int) -> str:
    return str(10**digits) if digits < 10 else f"10^{digits}"


def _with_amount(network: Network) -> Network:
    """A largest flow, as the supply and demand that ship just as much."""
    source, sink = network.terminals or (network.supply.argmax(), network.supply.argmin())
    free = as_maximum_flow(network, int(source), int(sink))
    largest = solve(variant(free, flow_digits=0))
    if largest.status is not Status.OPTIMAL or largest.flow_value is None:
        raise InputError(f"there is no largest flow, so give --amount: {solve(free).reason}")
    supply = np.zeros(network.n, object)
    supply[source], supply[sink] = largest.flow_value, -largest.flow_value
    return variant(network, supply=compact(supply), terminals=None)


def _with_limits(network: Network) -> tuple[Network, int]:
    """Gives the unlimited arcs a capacity that some optimal flow stays below."""
    if (network.terminals and is_joined_without_limit(network)) or (
        unlimited_negative_cycle(network, Monitor()) is not None
    ):
        raise InputError("arcs with no limit leave this problem no optimum, but limits would")
    # Above its lower bounds, such a flow is paths from the excesses, and cycles that gain.
    # Each of those cycles has a limited arc, and has an arc of negative cost.
    limited, gaining = ~network.unlimited, network.cost < 0
    carrying = limited if network.terminals or (gaining & ~limited).any() else gaining
    paths = max(
        absolute_sum(network.supply[side]) for side in (network.supply > 0, network.supply < 0)
    )
    most = paths + total(network.capacity[carrying]) + 3 * absolute_sum(network.lower) + 1
    if not (network.terminals or network.supply.any()):
        most = max(most, _PLENTY)
    capacity = compact(np.where(limited, network.capacity, compact(np.array([most], object))))
    return variant(network, capacity=capacity, unlimited=np.zeros(network.m, bool)), most


def _warn(message: str) -> None:
    warnings.warn(message, stacklevel=3)

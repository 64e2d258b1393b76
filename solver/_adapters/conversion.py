"""Writes a problem as CSV, or as the plain DIMACS that any solver reads."""

import warnings
from pathlib import Path
from typing import BinaryIO

import numpy as np

from mcfbench.solver._core import (
    INT64_MAX,
    InputError,
    Network,
    Problem,
    Status,
    compact,
    magnitude,
    node_labels,
    node_text,
    total,
    variant,
)
from mcfbench.solver._engines import Monitor, unlimited_negative_cycle
from mcfbench.solver._formats import PathLike, write_arcs, write_dimacs, write_supplies
from mcfbench.solver._pipeline import absolute_sum, as_maximum_flow, is_joined_without_limit, solve

_PACKED = (".gz", ".bz2", ".xz")
_UNWRITTEN = (".lgf", ".tsv", ".xls", ".xlsx", ".ods", ".json")
_PLENTY = 10**9  # for a network whose supplies are yet to be given; it fits 32 bits


def format_for(path: str) -> str:
    """`csv` or `dimacs`."""
    suffix = Path(_unpacked(path)).suffix.lower()
    if suffix in _UNWRITTEN:
        raise InputError(
            f"{path}: only CSV and DIMACS are written, so end the name in .csv or .min"
        )
    return "csv" if suffix == ".csv" else "dimacs"


def supplies_path(path: str) -> str:
    """roads.nodes.csv, for roads.csv."""
    stem = len(_unpacked(path)) - len(".csv")
    return f"{path[:stem]}.nodes{path[stem:]}"


def _unpacked(path: str) -> str:
    return path.rpartition(".")[0] if path.lower().endswith(_PACKED) else path


def write_as_csv(problem: Problem, arcs: PathLike, nodes: PathLike | BinaryIO | None) -> None:
    network = _with_amount(problem.network) if _has_made_up_supplies(problem) else problem.network
    write_arcs(network, arcs)
    if nodes is not None:
        write_supplies(network, nodes)
    if network.terminals:
        source, sink = (node_text(network, end) for end in network.terminals)
        _warn(f"a table cannot name the source and the sink, which are {source} and {sink}")


def write_as_dimacs(problem: Problem, target: PathLike | BinaryIO) -> None:
    """With the nodes 1 to n, whole numbers, and finite capacities. Comments say what changed."""
    network = problem.network
    if _has_made_up_supplies(problem) or (network.terminals and network.lower.any()):
        network = _with_amount(network)
    comments = _scaling(network)
    if comments:
        _warn("; ".join(comments))
    if network.unlimited.any():
        network, capacity = _with_limits(network)
        comments.append(f"a capacity of {capacity} stands for no limit")
    if max(map(magnitude, (network.supply, network.capacity))) > INT64_MAX:
        raise InputError("the amounts do not fit in 64 bits as whole numbers; use larger units")
    names = None
    if network.node_ids is not None or network.node_names is not None:
        names = tuple(node_labels(network, np.arange(network.n)))
    plain = variant(network, node_ids=None, node_names=names, cost_digits=0, flow_digits=0)
    write_dimacs(plain, target, comments=comments)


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

"""A flow as a table or as CSV, in its user's names and units."""

from typing import TYPE_CHECKING, Any, BinaryIO

import numpy as np

from mcfbench.solver._core import (
    FlowPath,
    Integers,
    Network,
    Solution,
    UserTable,
    as_floats,
    backward_terms,
    marginal_costs,
    network_of,
    node_terms,
    tables_of,
    unscale,
)
from mcfbench.solver._formats.files import PathLike
from mcfbench.solver._formats.tables import write_arc_table, write_table
from mcfbench.solver._formats.text import Field

if TYPE_CHECKING:
    import pandas as pd


def flow_columns(network: Network, solution: Solution) -> dict[str, tuple[Integers | None, int]]:
    """The columns after `tail` and `head`, exactly: integers, and the digits that they count.

    An unbounded problem has no reduced costs.
    """
    network, flow, potential = network_of(solution) or network, solution.flow, solution.potential
    assert flow is not None
    reduced = None if potential is None else marginal_costs(network, flow, potential, solution.toll)
    return {
        "flow": (solution.flow, network.flow_digits),
        "cost": (network.cost, network.cost_digits),
        "reduced_cost": (reduced, network.cost_digits),
    }


def flow_frame(network: Network, solution: Solution) -> "pd.DataFrame":
    """Whole units stay integers, and decimals become the nearest floats."""
    import pandas as pd

    from mcfbench.solver._formats.answer_frames import node_names

    names = node_names(network)
    frame = pd.DataFrame({"tail": names[network.tail], "head": names[network.head]})
    for name, (values, digits) in flow_columns(network, solution).items():
        frame[name] = np.nan if values is None else as_floats(values, digits) if digits else values
    return frame


def write_flows(network: Network, solution: Solution, target: PathLike | BinaryIO) -> None:
    """A row for each arc, as in `Solution.to_frame`, and then the user's unused columns."""
    columns = flow_columns(network, solution).items()
    fields: dict[str, Any] = {
        name: Field(values, digits) for name, (values, digits) in columns if values is not None
    }
    table = tables_of(network)[0] or UserTable({}, {})
    for heading, values in table.columns.items():
        if heading not in table.roles.values():
            name = str(heading)
            while name.strip().lower() in ("tail", "head", *map(str.lower, fields)):
                name = f"given_{name}"
            fields[name] = values
    write_arc_table(network, target, ("tail", "head"), fields)


def write_paths(network: Network, solution: Solution, target: PathLike | BinaryIO) -> None:
    """A row for each path and cycle. Arcs are counted from 1, as in a file."""
    assert solution.flow is not None
    network = network_of(solution) or network
    costs, starts, ends = _unit_costs(network, solution.flow)
    tolls = node_terms(network).cost.tolist()

    def row(path: FlowPath) -> list[object]:
        first, last = path.nodes[0], path.nodes[-1]
        cost = sum(costs[arc] + tolls[ends[arc]] for arc in path.arcs)
        cost += 0 if first == last else tolls[starts[path.arcs[0]]]
        return [
            "cycle" if first == last else "path",
            first,
            last,
            path.amount,
            unscale(cost, network.cost_digits),
            " > ".join(map(str, path.nodes)),
            " ".join(str(arc + 1) for arc in path.arcs),
        ]

    headings = ["kind", "from", "to", "amount", "unit_cost", "nodes", "arcs"]
    write_table(target, headings, map(row, solution.paths()))


def _unit_costs(network: Network, flow: Integers) -> tuple[list[int], list[int], list[int]]:
    """Gives what a unit of each arc's flow costs on average, and the nodes it goes from and to."""
    backward, cost, is_back = backward_terms(network), network.cost.astype(object), flow < 0
    cost = np.where(is_back, np.where(backward.capacity > 0, backward.cost, -cost), cost)
    if network.quadratic is not None:
        cost += abs(flow.astype(object)) * network.quadratic // 10**network.flow_digits
    ends = np.where(is_back, [network.head, network.tail], [network.tail, network.head])
    return cost.tolist(), ends[0].tolist(), ends[1].tolist()

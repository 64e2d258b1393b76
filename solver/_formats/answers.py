"""A flow as a table or as CSV, in its user's names and units."""

from typing import TYPE_CHECKING, BinaryIO

import numpy as np

from mcfbench.solver._core import (
    FlowPath,
    Integers,
    Network,
    Solution,
    as_floats,
    node_labels,
    reduced_costs,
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
    reduced = None if solution.potential is None else reduced_costs(network, solution.potential)
    return {
        "flow": (solution.flow, network.flow_digits),
        "cost": (network.cost, network.cost_digits),
        "reduced_cost": (reduced, network.cost_digits),
    }


def flow_frame(network: Network, solution: Solution) -> "pd.DataFrame":
    """Whole units stay integers, and decimals become the nearest floats."""
    import pandas as pd

    labels = node_labels(network, np.arange(network.n))
    is_mixed = len(set(map(type, labels))) > 1
    names = pd.Series(labels, dtype=object if is_mixed else None).array
    frame = pd.DataFrame({"tail": names[network.tail], "head": names[network.head]})
    for name, (values, digits) in flow_columns(network, solution).items():
        frame[name] = np.nan if values is None else as_floats(values, digits) if digits else values
    return frame


def write_flows(network: Network, solution: Solution, target: PathLike | BinaryIO) -> None:
    """A row for each arc, as in `Solution.to_frame`."""
    columns = flow_columns(network, solution).items()
    fields = {
        name: Field(values, digits) for name, (values, digits) in columns if values is not None
    }
    write_arc_table(network, target, ("tail", "head"), fields)


def write_paths(network: Network, solution: Solution, target: PathLike | BinaryIO) -> None:
    """A row for each path and cycle. Arcs are counted from 1, as in a file."""
    assert solution.flow is not None
    costs, flows = network.cost.tolist(), solution.flow.tolist()

    def row(path: FlowPath) -> list[object]:
        first, last = path.nodes[0], path.nodes[-1]
        cost = sum(costs[arc] if flows[arc] > 0 else -costs[arc] for arc in path.arcs)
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

"""An optimal flow as CSV, in its user's names and units, with every digit."""

from typing import BinaryIO

from mcfbench.solver._answers import flow_columns
from mcfbench.solver._formats import Field, PathLike, write_arc_table, write_table
from mcfbench.solver._model import FlowPath, Network, Solution, unscale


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

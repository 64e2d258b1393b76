"""A flow as a table with a row for each arc."""

from typing import TYPE_CHECKING

import numpy as np

from mcfbench.solver._model import (
    Integers,
    Network,
    Solution,
    as_floats,
    node_labels,
    reduced_costs,
)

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

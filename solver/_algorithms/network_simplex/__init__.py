"""The primal network simplex method."""

import math

from mcfbench.solver._algorithms.network_simplex import kernel
from mcfbench.solver._algorithms.shared import Answer, Monitor, NormalForm, Settings, call

__all__ = ["network_simplex"]


def network_simplex(
    form: NormalForm, settings: Settings, monitor: Monitor, budget: float = math.inf
) -> Answer:
    """Raises OverBudget once its arc scans and tree steps together pass the budget."""
    return Answer(*call(kernel.solve, form, settings, monitor, budget))

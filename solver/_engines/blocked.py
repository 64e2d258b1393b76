"""The cut that proves a form infeasible."""

import numpy as np

from mcfbench.solver._core import Integers
from mcfbench.solver._engines.max_flow import largest_flow
from mcfbench.solver._engines.shared import Form, Monitor


def blocked_nodes(form: Form, monitor: Monitor) -> Integers:
    """Gives the smallest of the sets whose supply exceeds what can leave them by the most.

    Those are the nodes that spare supply can reach, and so those that reach a demand in reverse.
    """
    _, _, is_cut_off = largest_flow(form.without_start().reversed(), monitor.for_part())
    return np.flatnonzero(~is_cut_off)

"""Maximum flow by push and relabel (Goldberg and Tarjan), or by Boykov and Kolmogorov's trees."""

import numpy as np

from mcfbench.solver._core import Answer, Integers
from mcfbench.solver._engines.max_flow import kernel
from mcfbench.solver._engines.shared import Form, Infeasible, Monitor, call

__all__ = ["boykov_kolmogorov", "largest_flow", "push_relabel"]


def largest_flow(form: Form, monitor: Monitor) -> tuple[Integers, Integers, Integers]:
    """Gives an acyclic flow, what it leaves of each supply, and a minimum cut. Costs are ignored.

    The cut marks the nodes from which no more can be sent to a demand.
    """
    return call(kernel.ship, form, monitor, 0)


def push_relabel(form: Form, monitor: Monitor) -> Answer:
    """Solves a form with no costs. For a maximum flow, the cut's source side has potential −1."""
    return _answer(form, *largest_flow(form, monitor))


def boykov_kolmogorov(form: Form, monitor: Monitor, scans: float) -> Answer:
    """Likewise, by search trees. After so many scans, push and relabel sends what they leave."""
    return _answer(form, *call(kernel.ship, form, monitor, scans))


def _answer(form: Form, flow: Integers, left: Integers, is_cut_off: Integers) -> Answer:
    if form.goal == "max_flow":
        return Answer(flow, -is_cut_off.astype(np.int64), is_acyclic=True)
    if left.any():
        raise Infeasible
    return Answer(flow, np.zeros(form.n, np.int64), is_acyclic=True)

"""Which engine finds a maximum flow."""

from functools import partial

import numpy as np

from mcfbench.solver._core import Answer
from mcfbench.solver._engines import WIDE, Form, boykov_kolmogorov, push_relabel
from mcfbench.solver._strategy.runner import Runner, work_done

NODES_A_TERMINAL = 8  # for the sources, and for the sinks; with more, the paths are long
TREE_SCANS = 20  # about what push and relabel takes on an image


def maximum_flow(form: Form, run: Runner) -> Answer:
    """Tries search trees if sources and sinks are all over the network, as in a graph cut."""
    supply = form.width.unpack(form.supply) if form.width is WIDE else form.supply
    fewer = min(np.count_nonzero(supply > 0), np.count_nonzero(supply < 0))
    if NODES_A_TERMINAL * fewer < form.n:
        return run.call("max_flow", "push-relabel", "push and relabel", partial(push_relabel, form))
    whole = run.monitor
    with whole.part("max_flow") as own:
        answer = boykov_kolmogorov(form, own, TREE_SCANS)
    whole.algorithm, trees = "boykov-kolmogorov", "search trees from the sources and the sinks"
    if "pushes" not in own.counts:
        whole.note(whole.algorithm, f"{trees} reached the optimum{work_done(own)}")
        return answer
    whole.note(whole.algorithm, f"{trees} used up their budget{work_done(own)}")
    whole.algorithm = "push-relabel"
    whole.note(
        whole.algorithm, f"push and relabel sent the rest (pushes: {own.counts['pushes']:,})"
    )
    return answer

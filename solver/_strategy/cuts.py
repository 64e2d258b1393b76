"""Which engine finds a maximum flow."""

from functools import partial

import numpy as np

from mcfbench.solver._core import Answer
from mcfbench.solver._engines import Form, boykov_kolmogorov, push_relabel, spread
from mcfbench.solver._strategy import thresholds as at
from mcfbench.solver._strategy.runner import Runner, work_done

SEARCH_TREES = "search-trees"  # for `skip`
_SAMPLE = 512


def maximum_flow(form: Form, run: Runner) -> Answer:
    """Tries search trees if sources and sinks lie side by side all over, as in a graph cut."""
    if SEARCH_TREES in run.settings.skip or not _has_short_paths(form):
        return run.call("max_flow", "push-relabel", "push and relabel", partial(push_relabel, form))
    whole = run.monitor
    with whole.part("max_flow") as own:
        answer = boykov_kolmogorov(form, own, at.TREE_SCANS)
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


def _has_short_paths(form: Form) -> bool:
    if not 0 < form.m < at.DENSE * form.n:
        return False
    arcs = spread(form.m, _SAMPLE)
    one, other = (form.width.unpack(form.supply[ends[arcs]]) for ends in (form.tail, form.head))
    contacts = np.count_nonzero(((one > 0) & (other < 0)) | ((one < 0) & (other > 0)))
    return bool(at.ARCS_A_CONTACT * contacts >= _SAMPLE)

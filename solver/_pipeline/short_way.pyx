"""The pipeline of a tiny network in one compiled call: standard form, simplex and check.

Choosing reductions and rules takes longer than solving such a network, and always ends in the same
choice. So this makes that choice at once, and gives the very `Solution` that the pipeline would.
It steps aside for anything else, for an answer that is not an optimum, and if it takes too long.
"""

from time import perf_counter

from mcfbench.solver._core import (
    Decision,
    Network,
    Problem,
    Solution,
    Status,
    is_plain,
    solution_of,
    total,
    unscale,
)
from mcfbench.solver._engines import NARROW, Form, Infeasible, Monitor, simplex_at_once, wide_twin
from mcfbench.solver._pipeline.outcome import _PROOFS
from mcfbench.solver._presolve import StandardForm, plain_form
from mcfbench.solver._proof import check_optimal, proven_cost
from mcfbench.solver._strategy import SPECIAL, thresholds

cdef str TINY = next(rule.why for rule in SPECIAL if rule.name == "tiny")
cdef dict OPTIMUM = vars(
    Solution(status=Status.OPTIMAL, algorithm="network-simplex", verified=True)
)
cdef object NO_LIMITS = Monitor()  # shared, since nothing is written to it
cdef object new_tuple = tuple.__new__


def solve_tiny(network):
    """Gives the checked optimum of `auto` with no options, or None if the pipeline is needed."""
    if type(network) is not Network or len(network.tail) >= thresholds.TINY_ARCS:
        return None
    if network.terminals or network.cost.dtype.hasobject or not is_plain(network):
        return None

    cdef double started = perf_counter()
    plain, standard = plain_form(network), None
    if plain and not plain[2]:  # the form has the network's own arcs
        form = Form(NARROW, network.tail, network.head, plain[0], plain[1], network.supply)
    elif plain or not may_have_no_optimum(network):
        standard = StandardForm(network)
        form = standard.reduced
    else:
        return None
    cdef double presolved = perf_counter()
    simplex = simplex_at_once if form.width is NARROW else wide_twin(simplex_at_once)
    try:
        found = simplex(form, NO_LIMITS, thresholds.TINY_SCANS)
    except Infeasible:
        return None
    if found is None:
        return None
    flow, potential, counts = found
    steps = [
        new_tuple(Decision, (StandardForm.name, StandardForm.why, presolved - started)),
        new_tuple(Decision, ("tiny", TINY, 0.0)),
    ]
    flow = flow if standard is None else standard.flow_back(flow)
    return optimum(network, flow, potential, counts, "the simplex", steps, started, presolved)


def checked_optimum(network, flow, potential, monitor, str words):
    """What `outcome.checked` gives, when a simplex has just ended that these words describe."""
    steps, begun = [], monitor.started
    if monitor.log:
        steps, begun = list(monitor.decisions()), monitor.log[len(monitor.log) - 1][2]
    return optimum(network, flow, potential, monitor.counts, words, steps, monitor.started, begun)


cdef object optimum(
    network, flow, potential, counts, str words, list steps, double started, double begun
):
    """The solve started at one time, and the simplex began at the other, after those steps."""
    cdef double solved = perf_counter()
    cost = proven_cost(network, flow, potential)
    if cost is None:  # the numbers are wide, or the answer is wrong
        cost = check_optimal(network, flow, potential)
    cdef double checked = perf_counter()

    pivots, digits = counts["pivots"], network.cost_digits + network.flow_digits
    pivots = str(pivots) if pivots < 1000 else f"{pivots:,}"  # the first is far quicker
    outcome = f"{words} reached the optimum (pivots: {pivots})"
    steps.append(new_tuple(Decision, ("network-simplex", outcome, solved - begun)))
    steps.append(new_tuple(Decision, ("check", _PROOFS["balance"], checked - solved)))
    cdef dict fields = OPTIMUM.copy()
    fields["cost"] = unscale(cost, digits) if digits else cost
    fields["flow"], fields["potential"], fields["counts"] = flow, potential, counts
    fields["seconds"], fields["parts"] = {"solve": solved - started, "verify": checked - solved}, {}
    fields["decisions"] = tuple(steps)
    return solution_of(new_tuple(Problem, (network, "balance")), fields)


cdef bint may_have_no_optimum(network) except -1:
    """Whether the supplies do not balance, or a negative cycle may have no limit."""
    return total(network.supply) or (network.unlimited & (network.cost < 0)).any()

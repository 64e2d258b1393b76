"""The methods that start from a feasible flow and cancel negative cycles."""

include "common/run.pxi"
include "common/graph.pxi"
include "common/queue.pxi"
include "common/max_flow.pxi"
include "common/scaling.pxi"
include "common/bellman_ford.pxi"
include "common/min_mean_cycle.pxi"
include "common/cancel.pxi"
include "common/tighten.pxi"
include "cycle_canceling/cancel_cycle.pxi"
include "cycle_canceling/klein.pxi"
include "cycle_canceling/cancel_min_mean.pxi"
include "cycle_canceling/cancel_and_tighten.pxi"


def smallest_epsilon(form, int shift, monitor):
    """For the zero flow and scaled costs: the least ε, its prices, and the cycle's (cost, arcs).

    No algorithm calls this. It lets the tests hold the search against brute force.
    """
    cdef Graph graph = Graph(Run(form, monitor))
    cdef MinMeanCycle search = MinMeanCycle(graph, shift)
    cdef price_t epsilon = search.smallest_epsilon(), cost = 0
    cdef node_t step
    for step in range(search.length):
        cost += graph.arcs[search.cycle[step]].cost
    return (
        int(graph.run.export(&epsilon, 1, sizeof(price_t))[0]),
        graph.prices(),
        (int(graph.run.export(&cost, 1, sizeof(price_t))[0]), search.length),
    )

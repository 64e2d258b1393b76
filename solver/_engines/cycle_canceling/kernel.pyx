"""The methods that start from a feasible flow and cancel negative cycles."""

include "shared/run.pxi"
include "shared/places.pxi"
include "shared/graph.pxi"
include "shared/queue.pxi"
include "shared/max_flow.pxi"
include "shared/cost_scale.pxi"
include "shared/bellman_ford.pxi"
include "shared/tournament.pxi"
include "shared/min_mean_cycle.pxi"
include "cost_table.pxi"

ctypedef Arc AnyArc
ctypedef CostTable AnyScaling

include "shared/admissible_order.pxi"
include "tighten.pxi"
include "cancel_cycle.pxi"
include "cancel_min_mean.pxi"
include "klein.pxi"
include "cancel_and_tighten.pxi"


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


def fill_negative_cycles(form, monitor):
    """A circulation that leaves no cycle of negative arcs with room."""
    cdef CostTable costs = CostTable(Graph(Run(form, monitor)))
    cdef AdmissibleOrder sorter = AdmissibleOrder(costs)
    with nogil:
        costs.set_costs(0, 0)
        sorter.sort(cancel_cycles=True)
    return costs.graph.flows()

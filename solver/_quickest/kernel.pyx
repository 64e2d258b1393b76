"""Quickest flows. Costs are transit times, and none is negative.

Each method gives a static flow whose temporal repetition is quickest, and prices that prove it a
minimum-cost flow. The sink must be reachable, and `amount` positive.
"""

include "shared/run.pxi"
include "shared/places.pxi"
include "shared/graph.pxi"
include "shared/queue.pxi"
include "shared/heap.pxi"
include "shared/dijkstra.pxi"
include "shared/bellman_ford.pxi"
include "cycle_canceling/cost_table.pxi"
include "cost_scaling/counts.pxi"
include "parts/working_costs.pxi"

ctypedef Arc AnyArc
ctypedef WorkingCosts AnyScaling

include "shared/admissible_order.pxi"
include "cycle_canceling/tighten.pxi"
include "cost_scaling/active_set.pxi"
include "cost_scaling/current_arc.pxi"
include "cost_scaling/push_relabel.pxi"
include "parts/integers.pxi"
include "parts/static_flow.pxi"
include "parts/breakpoints.pxi"
include "parts/price_update.pxi"
include "parts/scaling_framework.pxi"
include "parts/lin_jaillet.pxi"
include "parts/saho_shigeno.pxi"
include "parts/decompose.pxi"


def ssp(form, monitor, source, sink, amount):
    cdef StaticFlow flow = StaticFlow(Graph(Run(form, monitor)), source, sink, amount)
    walk_breakpoints(flow)
    return flow.graph.flows(), flow.graph.prices()


def push_relabel(form, monitor, source, sink, amount):
    """The last arc of the form is the bypass of working_costs.pxi."""
    return PushRelabel(StaticFlow(Graph(Run(form, monitor)), source, sink, amount)).solve()


def cancel_and_tighten(form, monitor, source, sink, amount):
    """The last arc of the form is the bypass of working_costs.pxi."""
    return CancelAndTighten(StaticFlow(Graph(Run(form, monitor)), source, sink, amount)).solve()


def distances(form, monitor, node_t origin, limit):
    """How far each node is from `origin`, or `limit` if that is less."""
    cdef Graph graph = Graph(Run(form, monitor))
    cdef Dijkstra search = Dijkstra(graph)
    cdef price_t radius = to_price(limit)
    cdef node_t node
    with nogil:
        search.start(origin, 1)
        while search.nearest() != NONE and search.distance[search.nearest()] < radius:
            search.scan_nearest()
        for node in range(graph.n):
            graph.price[node] = min(search.distance[node], radius)
    return graph.prices()


def shortest_path(form, monitor, node_t source, node_t sink):
    """Its arcs in order, or None if there is no path."""
    cdef Graph graph = Graph(Run(form, monitor))
    cdef Dijkstra search = Dijkstra(graph)
    if not find_shortest_path(search, source, sink):
        return None
    search.augment(sink, 1)
    leaving = {form.tail[arc]: arc for arc in np.flatnonzero(graph.flows())}
    path = [leaving[source]]
    while len(path) < len(leaving):
        path.append(leaving[form.head[path[len(path) - 1]]])
    return np.array(path)


def paths(form, monitor, source, sink, value):
    """Splits the flow that fills every arc of the form into paths. See decompose.pxi."""
    return Decomposition(Run(form, monitor)).paths(source, sink, value)

"""Feasible flow, then negative cycles cancelled one by one."""

include "common/run.pxi"
include "common/graph.pxi"
include "common/queue.pxi"
include "common/max_flow.pxi"
include "common/bellman_ford.pxi"


def solve(form, settings, monitor):
    cdef Graph graph = Graph(Run(form, monitor))
    cdef BellmanFord search = BellmanFord(graph)
    cdef node_t length, step
    cdef flow_t amount
    if not MaxFlow(graph).route():
        infeasible()
    while True:
        length = search.find_negative_cycle()
        if not length:
            return graph.flows(), graph.prices()
        amount = graph.arcs[search.cycle[0]].residual
        for step in range(length):
            amount = min(amount, graph.arcs[search.cycle[step]].residual)
        for step in range(length):
            graph.send(search.cycle[step], amount)

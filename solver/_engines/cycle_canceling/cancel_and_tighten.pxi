# Cancel-and-tighten (Goldberg and Tarjan 1989): cancel the cycles whose arcs are all admissible,
# then change the prices so that ε shrinks by the factor 1 − 1/n or better.
#
# Costs are scaled twice by a power of two above n: once so that 1-optimal means optimal, and once
# more so that a step of ε/n never rounds to nothing.
#
# Needs
#   cancel_cycle.pxi             feasible_graph
#   cost_table.pxi               CostTable
#   shared/admissible_order.pxi  AdmissibleOrder
#   shared/cost_scale.pxi        scale_shift, unscale_prices
#   shared/graph.pxi             Graph
#   tighten.pxi                  Tighten

def cancel_and_tighten(form, settings, monitor):
    monitor.counts.update(cycles=0, tightenings=0, arc_scans=0)
    cdef Graph graph = feasible_graph(form, monitor)
    cdef CostTable costs = CostTable(graph)
    cdef AdmissibleOrder cancel = AdmissibleOrder(costs)
    cdef Tighten tighten = Tighten(costs, cancel)
    cdef int shift = scale_shift(graph.n)
    cdef node_t node
    try:
        with nogil:
            if graph.run.largest_cost() > PRICE_LIMIT >> 2 * shift:
                price_overflow()
            memset(graph.price, 0, graph.n * sizeof(price_t))  # a start gives only its flow
            costs.set_costs(2 * shift, 0)
            tighten.refine(shifted(1, shift))
            for node in range(graph.n):
                graph.price[node] = graph.price[node] >> shift
    finally:
        monitor.counts.update(
            cycles=cancel.cycles, tightenings=tighten.steps, arc_scans=tighten.arc_scans
        )
    unscale_prices(graph.run, graph.price, shift)
    return graph.flows(), graph.prices()

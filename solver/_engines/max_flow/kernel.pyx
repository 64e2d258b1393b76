"""Maximum flow from the supplies to the demands, as fast as we can make it.

shared/max_flow.pxi is the same method on the graph that the other algorithms go on with. This
one has a graph of its own, with no costs and one edge for a pair of opposite arcs.
"""

include "shared/run.pxi"
include "shared/queue.pxi"
include "edge_graph.pxi"
include "preflow.pxi"
include "carried_flow.pxi"

ctypedef Edge AnyArc
ctypedef CarriedFlow AnyScaling

include "shared/admissible_order.pxi"
include "send_back.pxi"


def ship(form, monitor):
    """A largest flow without cycles, what it leaves of each supply, and a minimum cut.

    The cut is 1 for the nodes from which no more can be sent to a demand, and else 0.
    """
    cdef Run run = Run(form, monitor)
    cdef EdgeGraph graph = EdgeGraph(run)
    cdef Preflow preflow = Preflow(graph)
    try:
        with nogil:
            preflow.maximise()
    finally:
        monitor.counts.update(
            pushes=preflow.pushes, relabels=preflow.relabels, arc_scans=preflow.arc_scans
        )
    cut_off = run.export_indices(preflow.label, run.n) == run.n
    cdef CarriedFlow carried = CarriedFlow(graph)
    cdef AdmissibleOrder order = AdmissibleOrder(carried)
    with nogil:
        order.sort(cancel_cycles=True)
        send_back(graph, order.nodes)
    return carried.flows(), run.export(graph.excess, run.n, sizeof(excess_t)), cut_off

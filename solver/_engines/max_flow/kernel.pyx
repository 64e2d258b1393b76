"""Maximum flow from the supplies to the demands, as fast as we can make it.

shared/max_flow.pxi is the same method on the graph that the other algorithms go on with. This
one has a graph of its own, with no costs and one edge for a pair of opposite arcs.
"""

include "shared/run.pxi"
include "shared/queue.pxi"
include "edge_graph.pxi"
include "preflow.pxi"
include "search_trees.pxi"
include "carried_flow.pxi"

ctypedef Edge AnyArc
ctypedef CarriedFlow AnyScaling

include "shared/admissible_order.pxi"
include "send_back.pxi"


def ship(form, monitor, double tree_scans):
    """A largest flow without cycles, what it leaves of each supply, and a minimum cut.

    The cut is 1 for the nodes from which no more can be sent to a demand, and else 0. Search trees
    go first, for so many scans, and push and relabel sends whatever they leave.
    """
    cdef Run run = Run(form, monitor)
    cdef EdgeGraph graph = EdgeGraph(run)
    cut_off = by_search_trees(graph, tree_scans) if tree_scans else None
    if cut_off is None:
        cut_off = by_preflow(graph)
    cdef CarriedFlow carried = CarriedFlow(graph)
    cdef AdmissibleOrder order = AdmissibleOrder(carried)
    with nogil:
        order.sort(cancel_cycles=True)
        send_back(graph, order.nodes)
    return carried.flows(), run.export(graph.excess, run.n, sizeof(excess_t)), cut_off


cdef object by_search_trees(EdgeGraph graph, double scans):
    cdef SearchTrees trees = SearchTrees(graph)
    cdef int64_t most_work = <int64_t>min(scans * (graph.n + graph.first[graph.n]), 1e18)
    cdef bint is_largest
    try:
        with nogil:
            is_largest = trees.maximise(most_work)
    finally:
        counts = {"augmentations": trees.augmentations, "arc_scans": trees.arc_scans}
        graph.run.monitor.counts.update(counts)
    forests = (<char*>trees.forest)[:graph.n]
    return np.frombuffer(forests, np.uint8) != <int>TAKING if is_largest else None


cdef object by_preflow(EdgeGraph graph):
    cdef Preflow preflow = Preflow(graph)
    counts = graph.run.monitor.counts
    try:
        with nogil:
            preflow.maximise()
    finally:
        arc_scans = counts.pop("arc_scans", 0) + preflow.arc_scans
        counts.update(pushes=preflow.pushes, relabels=preflow.relabels, arc_scans=arc_scans)
    return graph.run.export_indices(preflow.label, graph.n) == graph.n

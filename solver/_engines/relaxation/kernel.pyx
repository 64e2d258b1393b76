"""The relaxation method (Bertsekas and Tseng 1988): ascent on the dual.

No residual arc ever has a negative reduced cost, so the flow is optimal once no excess is left. An
arc is balanced if its reduced cost is 0. If a set of nodes has more excess than its balanced arcs
can carry away, lowering its prices raises the dual objective. The method makes such a move as soon
as it sees one, mostly for one node or a few, and otherwise augments along balanced arcs.
"""

include "shared/run.pxi"
include "shared/places.pxi"
include "shared/graph.pxi"
include "shared/queue.pxi"
include "shared/heap.pxi"
include "shared/dijkstra.pxi"
include "shortest_paths/augment.pxi"
include "dual.pxi"
include "line_search.pxi"
include "single_node.pxi"
include "multi_node.pxi"
include "watchdog.pxi"

cdef enum:
    SINGLE_NODE_PASSES = 2  # the first passes keep to the cheap kind of iteration
    ITERATIONS_A_TURN = 4   # after those, a node gets a few in a row, while its arcs are in cache

cdef struct Passes:
    int64_t begun
    node_t turns_left  # in the present one


def solve(form, settings, monitor):
    cdef Dual dual = Dual(Graph(Run(form, monitor)))
    cdef LineSearch line_search = LineSearch(dual)
    cdef SingleNode single = SingleNode(line_search)
    cdef MultiNode multi = MultiNode(line_search)
    cdef Watchdog watchdog = Watchdog(dual)
    cdef Passes passes = Passes(0, 0)
    try:
        with nogil:
            watchdog.augmenter.saturate_negative_arcs(1)
            dual.rebuild()
        while dual.waiting.size():
            with nogil:
                relax(dual, single, multi, watchdog, &passes)
            if dual.waiting.size():
                yield dual.graph.state
    finally:
        monitor.counts.update(
            single_node_iterations=single.iterations,
            multi_node_iterations=multi.iterations,
            single_node_ascents=single.ascents,
            multi_node_ascents=multi.ascents,
            augmentations=single.augmentations + multi.augmentations,
            shortest_paths=watchdog.augmenter.augmentations,
            arc_scans=dual.arc_scans + watchdog.augmenter.search.arc_scans,
        )
    return dual.graph.state()


cdef int relax(
    Dual dual, SingleNode single, MultiNode multi, Watchdog watchdog, Passes* passes
) except -1 nogil:
    """Passes over the nodes with an excess or a deficit, until there are none or it must pause."""
    cdef node_t node
    while dual.waiting.size() and not dual.graph.must_pause():
        if not passes.turns_left:
            passes[0] = Passes(passes.begun + 1, dual.waiting.size())
        node = dual.take()
        if passes.begun > SINGLE_NODE_PASSES:
            take_turn(node, dual, single, multi)
        elif dual.face(node):
            single.iterate(node)
        dual.wake(node)
        passes.turns_left -= 1
        if not passes.turns_left:
            watchdog.check()
    return 0


cdef int take_turn(node_t node, Dual dual, SingleNode single, MultiNode multi) except -1 nogil:
    cdef int _iteration
    for _iteration in range(ITERATIONS_A_TURN):
        if not dual.face(node):
            break
        single.iterate(node)
        if dual.surplus(node) > 0:
            multi.iterate(node)
    return 0

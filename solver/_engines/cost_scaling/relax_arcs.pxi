# The step that set-relabel and price refinement share: Dijkstra's scan of a node, where the length
# of an arc is the number of ε by which its reduced cost can fall.
#
# Needs
#   shared/buckets.pxi  Buckets
#   the kernel          AnyArc, AnyScaling (with graph, length, picked, reverse_length, scanned)

cdef inline int relax_arcs(
    AnyScaling scaling, Buckets buckets, node_t node, bint entering, int32_t farthest
) except -1 nogil:
    """Follows the residual arcs that enter the node, or those that leave it up to `farthest`.

    Few arcs lower a distance, and no processor can guess which. So a pass without branches picks
    them out first.
    """
    cdef const AnyArc* arcs = scaling.graph.arcs
    cdef const AnyArc* arc = &arcs[scaling.graph.first[node]]
    cdef const AnyArc* end = &arcs[scaling.graph.first[node + 1]]
    cdef const AnyArc** picked = scaling.picked
    cdef const int32_t* distance = buckets.distance
    cdef price_t offer, level = buckets.level
    scaling.scanned(end - arc)
    while arc < end:
        offer = level + arc_length(scaling, node, arc, entering)
        picked[0] = arc
        picked += (offer < distance[arc.head]) & (entering or offer <= farthest)
        arc += 1
    for arc in scaling.picked[:picked - scaling.picked]:
        offer = level + arc_length(scaling, node, arc, entering)
        if offer < distance[arc.head]:
            buckets.lower(arc.head, <int32_t>offer)
            # Where levels hold few nodes, this is the only early notice that the cache gets.
            prefetch(&arcs[scaling.graph.first[arc.head]])
            prefetch(&arcs[scaling.graph.first[arc.head + 1] - 1])
    return 0


cdef inline price_t arc_length(
    AnyScaling scaling, node_t node, const AnyArc* arc, bint entering
) noexcept nogil:
    return scaling.reverse_length(node, arc) if entering else scaling.length(node, arc)

# Global price updates by set-relabel (Goldberg 3.1, Bünnagel et al. 4.3).
#
# One set-relabel lowers by ε the price of every node that has no admissible path to a deficit.
# It is repeated until every active node has such a path. How often a node takes part is its
# distance to a deficit when an arc has length ⌊reduced cost / ε⌋ + 1, so one search does them all.
#
# Needs
#   relax_arcs.pxi      relax_arcs
#   shared/buckets.pxi  Buckets, FAR, UNREACHED
#   the kernel          AnyArc, AnyScaling (with counts, epsilon, graph, lower_price,
#                       reset_current_arcs)

cdef int set_relabel(AnyScaling scaling, Buckets buckets) except -1 nogil:
    cdef excess_t* excess = scaling.graph.excess
    cdef node_t node, active = 0, scanned = 0
    for node in range(scaling.graph.n):
        buckets.distance[node] = 0 if excess[node] < 0 else UNREACHED
        active += excess[node] > 0
    buckets.start()
    while active and buckets.next_level(FAR):
        while active and scanned < buckets.settled:
            prefetch(&scaling.graph.first[buckets.order[scanned + 10]])
            prefetch_arcs(&scaling.graph.arcs[scaling.graph.first[buckets.order[scanned + 5]]])
            node = buckets.order[scanned]
            scanned += 1
            active -= excess[node] > 0
            relax_arcs(scaling, buckets, node, True, FAR)

    if active and cut_off(scaling, buckets.distance):
        infeasible()
    return lower_prices(scaling, buckets.distance, FAR if active else max(buckets.level, 0))


cdef bint cut_off(AnyScaling scaling, const int32_t* distance) noexcept nogil:
    """Whether the nodes that a search missed have no way to a deficit, not just a very long one."""
    cdef AnyArc* arcs = scaling.graph.arcs
    cdef node_t node
    cdef arc_t arc
    for node in range(scaling.graph.n):
        if distance[node] >= FAR:
            for arc in range(scaling.graph.first[node], scaling.graph.first[node + 1]):
                if arcs[arc].residual > 0 and distance[arcs[arc].head] < FAR:
                    return False
    return True


cdef int lower_prices(AnyScaling scaling, const int32_t* distance, int32_t most) except -1 nogil:
    cdef node_t node
    cdef int32_t steps
    cdef int64_t moved = 0, all_steps = 0
    if most > PRICE_LIMIT // scaling.epsilon:
        price_overflow()
    for node in range(scaling.graph.n):
        steps = min(distance[node], most)
        scaling.lower_price(node, steps)
        moved += steps > 0
        all_steps += steps
    scaling.counts.set_relabels += moved
    scaling.counts.set_relabel_steps += all_steps
    scaling.counts.global_updates += 1
    scaling.reset_current_arcs()
    return 0

# Global price updates by set-relabel (Goldberg 3.1, Bünnagel et al. 4.3).
#
# One set-relabel lowers by ε the price of every node that has no admissible path to a deficit.
# It is repeated until every active node has such a path. How often a node takes part is its
# distance to a deficit when an arc has length ⌊reduced cost / ε⌋ + 1, so one search does them all.

cdef int set_relabel(Scaling scaling, Buckets buckets) except -1 nogil:
    cdef excess_t* excess = scaling.graph.excess
    cdef node_t node, active = 0, scanned = 0
    for node in range(scaling.graph.n):
        buckets.distance[node] = 0 if excess[node] < 0 else UNREACHED
        active += excess[node] > 0
    if not active:
        return 0

    buckets.start()
    while active and buckets.next_level(FAR):
        while active and scanned < buckets.settled:
            prefetch(&scaling.graph.first[buckets.order[scanned + 8]])
            prefetch(&scaling.graph.arcs[scaling.graph.first[buckets.order[scanned + 4]]])
            node = buckets.order[scanned]
            scanned += 1
            active -= excess[node] > 0
            scan_entering_arcs(scaling, buckets, node)

    if active:
        require_deficits_in_reach(scaling, buckets)
    return lower_prices(scaling, buckets.distance, FAR if active else buckets.level)


cdef inline int scan_entering_arcs(Scaling scaling, Buckets buckets, node_t node) except -1 nogil:
    cdef Arc* arcs = scaling.graph.arcs
    cdef int32_t level = buckets.level, distance
    cdef node_t tail
    cdef arc_t arc
    for arc in range(scaling.graph.first[node], scaling.graph.first[node + 1]):
        tail = arcs[arc].head
        if has_reverse_residual(&arcs[arc]) & (buckets.distance[tail] > level):
            distance = level + epsilon_steps(
                -scaling.reduced_cost(node, &arcs[arc]), scaling.epsilon
            )
            if min(distance, FAR) < buckets.distance[tail]:
                buckets.lower(tail, min(distance, FAR))
    return scaling.scanned(scaling.graph.degree(node))


cdef int require_deficits_in_reach(Scaling scaling, Buckets buckets) except -1 nogil:
    """For a search that left active nodes over: they are either very far away, or cut off."""
    cdef node_t node
    for node in range(scaling.graph.n):
        if buckets.distance[node] == FAR:
            return 0
    return infeasible()


cdef int lower_prices(Scaling scaling, const int32_t* distance, int32_t most) except -1 nogil:
    cdef price_t* price = scaling.graph.price
    cdef node_t node
    cdef int32_t steps
    if most > PRICE_LIMIT // scaling.epsilon:
        price_overflow()
    for node in range(scaling.graph.n):
        steps = min(distance[node], most)
        price[node] -= steps * scaling.epsilon
        check_price(price[node])
        scaling.counts.set_relabels += steps > 0
        scaling.counts.set_relabel_steps += steps
    scaling.counts.global_updates += 1
    scaling.reset_current_arcs()
    return 0

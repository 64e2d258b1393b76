# Capacity scaling (Edmonds and Karp 1972): successive shortest paths that carry at least Δ each,
# with Δ halved from phase to phase.
#
# A phase first fills the negative arcs that have just come to count. Each has less than 2Δ of room,
# so O(m) paths move all that can be moved.
#
# Needs
#   augment.pxi       Augmenter
#   shared/graph.pxi  Graph

def capacity_scaling(form, settings, monitor):
    cdef Graph graph = Graph(Run(form, monitor))
    cdef Augmenter augmenter = Augmenter(graph)
    cdef int phase, phases = phase_count(graph.run)
    cdef int64_t begun = 0
    cdef flow_t delta
    cdef node_t node
    try:
        for phase in range(phases):
            graph.run.done = <double>phase / phases
            begun, delta, node = begun + 1, shifted(1, phases - 1 - phase), 0
            with nogil:
                augmenter.saturate_negative_arcs(delta)
            while (node := augmenter.drain_from(node, delta)) < graph.n:
                yield graph.state
    finally:
        monitor.counts.update(augmenter.counts(), phases=begun)
    return graph.state()


cdef int phase_count(Run run) noexcept nogil:
    """The first Δ is the largest power of two that some arc can carry."""
    cdef flow_t largest = 1
    cdef int phases = 0
    cdef arc_t arc
    for arc in range(run.m):
        largest = max(largest, run.capacity[arc])
    while largest >> phases:
        phases += 1
    return phases

# Successive shortest paths (Jewell; Iri; Busacker and Gowen), with the prices of Edmonds and Karp:
# send each excess to the nearest deficit, until none is left.
#
# Needs
#   augment.pxi       Augmenter
#   shared/graph.pxi  Graph

def successive_shortest_paths(form, settings, monitor):
    return drain_all(form, monitor, False)


def by_full_searches(form, settings, monitor):
    return drain_all(form, monitor, True)


def drain_all(form, monitor, bint searches_all):
    cdef Graph graph = Graph(Run(form, monitor))
    cdef Augmenter augmenter = Augmenter(graph, searches_all)
    cdef node_t node = 0
    try:
        with nogil:
            augmenter.saturate_negative_arcs(1)
        while (node := augmenter.drain_from(node, 1)) < graph.n:
            yield graph.state
    finally:
        monitor.counts.update(augmenter.counts())
    return graph.state()

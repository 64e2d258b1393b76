# Successive shortest paths (Jewell; Iri; Busacker and Gowen), with the prices of Edmonds and Karp:
# send each excess to the nearest deficit, until none is left.
#
# Needs
#   augment.pxi       Augmenter
#   shared/graph.pxi  Graph

def successive_shortest_paths(form, settings, monitor):
    cdef Graph graph = Graph(Run(form, monitor))
    cdef Augmenter augmenter = Augmenter(graph)
    cdef node_t node
    try:
        with nogil:
            augmenter.saturate_negative_arcs(1)
            for node in range(graph.n):
                if not augmenter.drain(node, 1):
                    infeasible()
    finally:
        monitor.counts.update(augmenter.counts())
    return graph.flows(), graph.prices()

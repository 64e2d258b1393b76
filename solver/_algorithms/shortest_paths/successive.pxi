# Successive shortest paths (Jewell; Iri; Busacker and Gowen), with the prices of Edmonds and Karp:
# send each excess to the nearest deficit, until none is left.
#
# Needs
#   augment.pxi       Augmenter
#   shared/graph.pxi  Graph

def successive_shortest_paths(form, settings, monitor):
    return drain_all(Graph(Run(form, monitor)), False)


def by_full_searches(form, settings, monitor):
    return drain_all(Graph(Run(form, monitor)), True)


cdef tuple drain_all(Graph graph, bint searches_all):
    cdef Augmenter augmenter = Augmenter(graph, searches_all)
    cdef node_t node
    try:
        with nogil:
            augmenter.saturate_negative_arcs(1)
            for node in range(graph.n):
                if not augmenter.drain(node, 1):
                    infeasible()
    finally:
        graph.run.monitor.counts.update(augmenter.counts())
    return graph.flows(), graph.prices()

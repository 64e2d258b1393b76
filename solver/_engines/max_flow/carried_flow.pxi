# The graph of a finished preflow. From here on an edge's residual is the net flow that came the
# other way, so the edges with a residual are the ways back, and a cycle of them is a needless one.
#
# Needs
#   edge_graph.pxi  Edge, EdgeGraph

@cython.final
cdef class CarriedFlow:
    cdef EdgeGraph graph

    def __init__(self, EdgeGraph graph):
        cdef arc_t edge
        self.graph = graph
        for edge in range(graph.first[graph.n]):
            graph.send(edge, min(graph.arcs[edge].residual, graph.capacity[edge]))

    cdef inline bint admissible(self, node_t tail, const Edge* edge) noexcept nogil:
        return edge.residual > 0

    cdef inline int scanned(self, int64_t edges) except -1 nogil:
        return self.graph.run.tick(edges + 1)

    cdef object flows(self):
        """Shares each edge's flow out among its arcs, which uses it up."""
        cdef Run run = self.graph.run
        array = empty(run.m, run.form.width.node_type)
        cdef excess_t* flow = <excess_t*>address(array)
        cdef arc_t arc, back
        with nogil:
            for arc in range(run.m):
                flow[arc] = 0
                if run.capacity[arc]:
                    back = self.graph.arcs[self.graph.edge_of[arc]].reverse
                    flow[arc] = min(run.capacity[arc], self.graph.arcs[back].residual)
                    self.graph.send(back, flow[arc])
        return run.form.width.unpack(array)

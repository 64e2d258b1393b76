# A topological order of the admissible graph, by depth-first search.

cdef enum:
    UNSEEN, OPEN, CLOSED


@cython.final
cdef class AdmissibleOrder:
    cdef Scaling scaling
    cdef node_t* nodes    # n: the order fills it from the back, the search's stack from the front
    cdef arc_t* next_arc  # n
    cdef uint8_t* mark    # n

    def __init__(self, Scaling scaling):
        cdef Run run = scaling.graph.run
        self.scaling = scaling
        self.nodes = <node_t*>run.allocate(run.n, sizeof(node_t))
        self.next_arc = <arc_t*>run.allocate(run.n, sizeof(arc_t))
        self.mark = <uint8_t*>run.allocate(run.n, sizeof(uint8_t))

    cdef bint sort(self) except -1 nogil:
        """Puts the tail of each admissible arc before its head. Gives False if there is a cycle."""
        cdef arc_t* first = self.scaling.graph.first
        cdef Arc* arcs = self.scaling.graph.arcs
        cdef node_t root, node, head, depth, place = self.scaling.graph.n
        cdef arc_t arc
        memset(self.mark, UNSEEN, place)
        for root in range(self.scaling.graph.n):
            depth = self.descend(root, 0) if self.mark[root] == UNSEEN else 0
            while depth:
                node = self.nodes[depth - 1]
                for arc in range(self.next_arc[node], first[node + 1]):
                    head = arcs[arc].head
                    if self.scaling.admissible(node, &arcs[arc]) and self.mark[head] != CLOSED:
                        if self.mark[head] == OPEN:
                            return False
                        self.next_arc[node] = arc + 1
                        depth = self.descend(head, depth)
                        break
                else:
                    depth, place = depth - 1, place - 1
                    self.nodes[place], self.mark[node] = node, CLOSED
                    self.scaling.scanned(first[node + 1] - first[node])
        return True

    cdef inline node_t descend(self, node_t node, node_t depth) noexcept nogil:
        self.nodes[depth], self.mark[node] = node, OPEN
        self.next_arc[node] = self.scaling.graph.first[node]
        return depth + 1

# Tarjan's depth-first search for strong components, on the residual arcs that cost nothing.
#
# With `is_undirected` it takes only free arcs, and never goes back along the arc that it came by.
# A free arc then joins two components just if it is a bridge.
#
# Needs
#   shared/graph.pxi  Arc, Graph, has_reverse_residual

@cython.final
cdef class Components:
    cdef Graph graph
    cdef bint is_undirected
    cdef node_t* component  # n: the first node of it that was reached
    cdef node_t* root       # n: of the node's search tree
    cdef node_t* number     # n: how many nodes were reached before it
    cdef node_t* end        # n: the numbers in its subtree run from its own up to just below this

    cdef node_t* low        # n: the least number that its subtree has an arc to, of an open node
    cdef arc_t* parent_arc  # n
    cdef arc_t* next_arc    # n
    cdef node_t* open       # n: a stack of the nodes that were reached, and have no component yet
    cdef node_t reached_count, open_count

    def __init__(self, Graph graph, bint is_undirected):
        cdef node_t node
        self.graph, self.is_undirected = graph, is_undirected
        self.component, self.root = self.nones(), self.nones()
        self.number, self.end, self.low = self.nones(), self.nones(), self.nones()
        self.parent_arc, self.next_arc, self.open = self.nones(), self.nones(), self.nones()
        with nogil:
            for node in range(graph.n):
                if self.number[node] == NONE:
                    self.search_from(node)

    cdef int32_t* nones(self) except NULL:
        cdef void* block = self.graph.run.allocate(self.graph.n, sizeof(int32_t))
        return <int32_t*>memset(block, NONE, self.graph.n * sizeof(int32_t))

    cdef int search_from(self, node_t root) except -1 nogil:
        cdef node_t head, node = root
        cdef arc_t arc
        self.enter(root, NONE, root)
        while node != NONE:
            arc = self.next_arc[node]
            if arc == self.graph.first[node + 1]:
                self.graph.run.tick(1 + self.graph.degree(node))
                node = self.leave(node)
                continue
            self.next_arc[node] += 1
            if not self.takes(arc, node):
                continue
            head = self.graph.arcs[arc].head
            if self.number[head] == NONE:
                self.enter(head, arc, root)
                node = head
            elif self.component[head] == NONE:
                self.low[node] = min(self.low[node], self.number[head])
        return 0

    cdef inline bint takes(self, arc_t arc, node_t tail) noexcept nogil:
        cdef const Arc* it = &self.graph.arcs[arc]
        if it.cost or not it.residual:
            return False
        if not self.is_undirected:
            return True
        return has_reverse_residual(it) and self.graph.reverse[arc] != self.parent_arc[tail]

    cdef inline void enter(self, node_t node, arc_t arc, node_t root) noexcept nogil:
        self.number[node] = self.low[node] = self.reached_count
        self.open[self.open_count] = node
        self.reached_count += 1
        self.open_count += 1
        self.root[node], self.parent_arc[node] = root, arc
        self.next_arc[node] = self.graph.first[node]

    cdef inline node_t leave(self, node_t node) noexcept nogil:
        """Closes the node's component, if it was the first of one. Gives its parent, or NONE."""
        self.end[node] = self.reached_count
        while self.low[node] == self.number[node] and self.component[node] == NONE:
            self.open_count -= 1
            self.component[self.open[self.open_count]] = node
        if self.parent_arc[node] == NONE:
            return NONE
        cdef node_t parent = self.graph.tail(self.parent_arc[node])
        self.low[parent] = min(self.low[parent], self.low[node])
        return parent

    cdef inline node_t size(self, node_t node) noexcept nogil:
        """Of its subtree."""
        return self.end[node] - self.number[node]

    cdef inline bint is_below(self, node_t node, node_t top) noexcept nogil:
        return self.number[top] <= self.number[node] < self.end[top]

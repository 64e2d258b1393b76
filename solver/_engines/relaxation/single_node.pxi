# The single-node iteration: an ascent along one price, then pushes to neighbours that lack flow.
#
# Needs
#   dual.pxi          Dual
#   line_search.pxi   LineSearch
#   shared/graph.pxi  Graph

@cython.final
cdef class SingleNode:
    cdef Dual dual
    cdef Graph graph
    cdef LineSearch line_search
    cdef int64_t iterations, ascents, augmentations

    def __init__(self, LineSearch line_search):
        self.line_search, self.dual, self.graph = line_search, line_search.dual, line_search.graph

    cdef int iterate(self, node_t node) except -1 nogil:
        self.iterations += 1
        if self.dual.surplus(node) > self.balanced_room(node):
            self.line_search.ascend(&node, 1, self.dual.surplus(node))
            self.dual.prune(node)
            self.ascents += 1
        self.push_to_neighbours(node)
        return 0

    cdef inline excess_t balanced_room(self, node_t node) except -1 nogil:
        cdef excess_t room = 0
        cdef arc_t index
        self.dual.prune(node)
        for index in range(self.graph.first[node], self.dual.end[node]):
            room += self.dual.room(&self.graph.arcs[self.dual.balanced[index]])
        return room

    cdef inline void push_to_neighbours(self, node_t node) noexcept nogil:
        cdef excess_t amount
        cdef arc_t index, arc
        for index in range(self.graph.first[node], self.dual.end[node]):
            arc = self.dual.balanced[index]
            amount = min(
                self.dual.surplus(node),
                -self.dual.surplus(self.graph.arcs[arc].head),
                <excess_t>self.dual.room(&self.graph.arcs[arc]),
            )
            if amount > 0:
                self.dual.move(node, arc, amount)
                self.augmentations += 1

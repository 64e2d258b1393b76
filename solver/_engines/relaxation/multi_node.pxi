# The multi-node iteration: grows a set from a node with surplus, along balanced arcs with room.
#
# It ends with an ascent as soon as the set's surplus is more than its balanced arcs can carry away,
# or with augmentations once it has found nodes that lack flow.
#
# Needs
#   dual.pxi          Dual
#   line_search.pxi   LineSearch
#   shared/graph.pxi  Arc, Graph

cdef enum:
    ROOT = -2  # in place of a parent arc


@cython.final
cdef class MultiNode:
    cdef Dual dual
    cdef Graph graph
    cdef LineSearch line_search
    cdef uint8_t* inside     # n: the line search's marks
    cdef node_t* labelled    # n: the nodes reached, of which the first `size` form the set
    cdef arc_t* parent_arc   # n: NONE if not reached
    cdef node_t* sinks       # n: the nodes reached that lack flow
    cdef node_t* others      # n: scratch, for the nodes outside the set
    cdef node_t size, labelled_count, sink_count
    cdef int64_t iterations, ascents, augmentations

    def __init__(self, LineSearch line_search):
        cdef Run run = line_search.graph.run
        cdef node_t node
        self.line_search, self.dual, self.graph = line_search, line_search.dual, line_search.graph
        self.inside = line_search.inside
        self.labelled = <node_t*>run.allocate(run.n, sizeof(node_t))
        self.parent_arc = <arc_t*>run.allocate(run.n, sizeof(arc_t))
        self.sinks = <node_t*>run.allocate(run.n, sizeof(node_t))
        self.others = <node_t*>run.allocate(run.n, sizeof(node_t))
        for node in range(run.n):
            self.parent_arc[node] = NONE

    cdef int iterate(self, node_t root) except -1 nogil:
        cdef excess_t surplus = 0, outlet = 0
        cdef node_t index, node
        self.iterations += 1
        self.size = self.labelled_count = self.sink_count = 0
        self.label(root, ROOT)
        while surplus <= outlet and self.sink_count == 0:  # an outlet leads to a labelled node
            node = self.labelled[self.size]
            surplus += self.dual.surplus(node)
            outlet += self.take_in(node)
        if surplus > outlet:
            self.ascend(surplus)
        else:
            for index in range(self.sink_count):
                self.augment(root, self.sinks[index])
        for index in range(self.labelled_count):
            self.parent_arc[self.labelled[index]], self.inside[self.labelled[index]] = NONE, False
        return 0

    cdef inline void label(self, node_t node, arc_t arc) noexcept nogil:
        self.parent_arc[node] = arc
        self.labelled[self.labelled_count] = node
        self.labelled_count += 1
        prefetch(&self.dual.balanced[self.graph.first[node]])
        if self.dual.surplus(node) < 0:
            self.sinks[self.sink_count] = node
            self.sink_count += 1

    cdef inline excess_t take_in(self, node_t node) except? -1 nogil:
        """Adds a node to the set. Gives the change in the room of the balanced arcs out of it."""
        cdef excess_t change = 0
        cdef arc_t index
        cdef flow_t room
        cdef Arc* arc
        self.inside[node] = True
        self.size += 1
        if self.size + 1 < self.labelled_count:
            self.dual.prefetch_arcs(self.labelled[self.size + 1])
        self.dual.prune(node)
        for index in range(self.graph.first[node], self.dual.end[node]):
            arc = &self.graph.arcs[self.dual.balanced[index]]
            room = self.dual.room(arc)
            if self.inside[arc.head]:
                change -= arc.capacity - room
            elif room > 0:
                change += room
                if self.parent_arc[arc.head] == NONE:
                    self.label(arc.head, self.dual.balanced[index])
        return change

    cdef int ascend(self, excess_t surplus) except -1 nogil:
        """Moves the set's prices or, if that is less work, all the others the opposite way."""
        cdef node_t node, count = 0
        self.ascents += 1
        if 2 * self.size <= self.graph.n:
            return self.line_search.ascend(self.labelled, self.size, surplus)
        for node in range(self.graph.n):
            self.inside[node] = not self.inside[node]
            self.others[count] = node
            count += self.inside[node]
        self.dual.side = -self.dual.side
        self.line_search.ascend(self.others, count, surplus)
        self.dual.side = -self.dual.side
        memset(self.inside, 0, self.graph.n)
        return 0

    cdef int augment(self, node_t root, node_t sink) except -1 nogil:
        cdef excess_t amount = min(self.dual.surplus(root), -self.dual.surplus(sink))
        cdef node_t node = sink, length = 0
        cdef arc_t arc
        while node != root and amount > 0:
            arc = self.parent_arc[node]
            amount = min(amount, <excess_t>self.dual.room(&self.graph.arcs[arc]))
            node = self.graph.tail(arc)
            length += 1
        if amount > 0:
            self.augmentations += 1
            node = sink
            while node != root:
                arc = self.parent_arc[node]
                node = self.graph.tail(arc)
                self.dual.move(node, arc, amount)
        return self.graph.run.tick(length)

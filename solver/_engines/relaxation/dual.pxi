# What the iterations share: the balanced arcs, the waiting nodes, and the side being worked on.
#
# A deficit is treated as the mirror image of an excess: flow is drawn in, and prices rise. So the
# iterations speak only of surplus, room and slack, and `side` says what those mean.
#
# Needs
#   shared/graph.pxi  Arc, Graph, room_along
#   shared/queue.pxi  Queue

@cython.final
cdef class Dual:
    cdef Graph graph
    cdef int side           # 1 while working on an excess, −1 on a deficit
    cdef Queue waiting      # holds every node with an excess or a deficit
    cdef uint8_t* queued    # n
    cdef arc_t* balanced    # 2m: a node's balanced arcs are from first[node] to end[node] − 1
    cdef arc_t* end         # n
    cdef uint8_t* listed    # 2m: whether in `balanced`, where an arc stays until `prune` sees it
    cdef int64_t arc_scans

    def __init__(self, Graph graph):
        cdef Run run = graph.run
        self.graph, self.waiting = graph, Queue(run)
        self.queued = <uint8_t*>run.allocate(run.n, sizeof(uint8_t))
        self.balanced = <arc_t*>run.allocate(2 * run.m, sizeof(arc_t))
        self.end = <arc_t*>run.allocate(run.n, sizeof(arc_t))
        self.listed = <uint8_t*>run.allocate(2 * run.m, sizeof(uint8_t))

    cdef int rebuild(self) except -1 nogil:
        """Lists the balanced arcs and the waiting nodes, whatever has happened to the graph."""
        cdef node_t node
        cdef arc_t arc
        for node in range(self.graph.n):
            self.end[node] = self.graph.first[node]
            for arc in range(self.graph.first[node], self.graph.first[node + 1]):
                self.listed[arc] = False
                if self.is_balanced(node, arc):
                    self.list_arc(node, arc)
            self.wake(node)
            self.count_scans(self.graph.degree(node))
        return 0

    cdef inline excess_t surplus(self, node_t node) noexcept nogil:
        return self.side * self.graph.excess[node]

    cdef inline flow_t room(self, const Arc* arc) noexcept nogil:
        """How much surplus the arc can take from its tail to its head."""
        return room_along(arc, self.side)

    cdef inline void move(self, node_t tail, arc_t arc, flow_t amount) noexcept nogil:
        self.graph.push(tail, arc, self.side * amount)

    cdef inline bint is_balanced(self, node_t tail, arc_t arc) noexcept nogil:
        cdef Arc* entry = &self.graph.arcs[arc]
        return self.graph.price[tail] + entry.cost == self.graph.price[entry.head]

    cdef inline void list_arc(self, node_t tail, arc_t arc) noexcept nogil:
        if not self.listed[arc]:
            self.listed[arc] = True
            self.balanced[self.end[tail]] = arc
            self.end[tail] = self.end[tail] + 1

    cdef inline int prune(self, node_t node) except -1 nogil:
        """Drops the arcs that are no longer balanced from a node's list."""
        cdef arc_t* balanced = self.balanced
        cdef arc_t index, arc, first = self.graph.first[node], end = self.end[node], kept = first
        cdef bint keep
        for index in range(first, end):
            arc = balanced[index]
            keep = self.is_balanced(node, arc)
            if keep:
                balanced[kept] = arc
                kept += 1
            else:
                self.listed[arc] = False
        self.end[node] = kept
        return self.count_scans(end - first)

    cdef inline void prefetch_arcs(self, node_t node) noexcept nogil:
        cdef arc_t index
        for index in range(self.graph.first[node], self.end[node]):
            prefetch(&self.graph.arcs[self.balanced[index]])

    cdef inline void wake(self, node_t node) noexcept nogil:
        if self.graph.excess[node] != 0 and not self.queued[node]:
            self.queued[node] = True
            self.waiting.add(node)

    cdef inline node_t take(self) noexcept nogil:
        cdef node_t node = self.waiting.take()
        self.queued[node] = False
        return node

    cdef inline bint face(self, node_t node) noexcept nogil:
        """Turns to the side on which a node has a surplus. Says whether it has one."""
        self.side = 1 if self.graph.excess[node] > 0 else -1
        return self.graph.excess[node] != 0

    cdef inline int count_scans(self, arc_t arcs) except -1 nogil:
        self.arc_scans += arcs
        return self.graph.run.tick(1 + arcs)

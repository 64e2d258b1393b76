# A topological order of the admissible graph, by depth-first search.
#
# The search can cancel each cycle that it closes, which is the cancel step of cancel-and-tighten.
# The reverse of an admissible arc is not admissible, so no arc ever becomes so, and a node that
# the search has closed lies on no admissible cycle for good.
#
# Needs
#   the kernel  AnyArc, AnyScaling (with admissible, graph, scanned)

cdef enum:
    UNSEEN, OPEN, CLOSED


@cython.final
cdef class AdmissibleOrder:
    cdef AnyScaling scaling
    cdef node_t* nodes    # n: the order fills it from the back, the search's stack from the front
    cdef arc_t* next_arc  # n
    cdef uint8_t* mark    # n
    cdef int64_t cycles   # cancelled so far

    def __init__(self, AnyScaling scaling):
        cdef Run run = scaling.graph.run
        self.scaling = scaling
        self.nodes = <node_t*>run.allocate(run.n, sizeof(node_t))
        self.next_arc = <arc_t*>run.allocate(run.n, sizeof(arc_t))
        self.mark = <uint8_t*>run.allocate(run.n, sizeof(uint8_t))

    cdef bint sort(self, bint cancel_cycles) except -1 nogil:
        """Puts the tail of each admissible arc before its head. Gives False if a cycle stays."""
        cdef arc_t* first = self.scaling.graph.first
        cdef AnyArc* arcs = self.scaling.graph.arcs
        cdef node_t root, node, head, depth, place = self.scaling.graph.n
        cdef arc_t arc
        memset(self.mark, UNSEEN, place)
        for node in range(place):
            self.next_arc[node] = first[node]
        for root in range(self.scaling.graph.n):
            depth = self.descend(root, 0) if self.mark[root] == UNSEEN else 0
            while depth:
                node = self.nodes[depth - 1]
                for arc in range(self.next_arc[node], first[node + 1]):
                    head = arcs[arc].head
                    if self.scaling.admissible(node, &arcs[arc]) & (self.mark[head] != CLOSED):
                        self.next_arc[node] = arc
                        if self.mark[head] == UNSEEN:
                            depth = self.descend(head, depth)
                        elif cancel_cycles:
                            depth = self.cancel_cycle(head, depth)
                        else:
                            return False
                        break
                else:
                    depth, place = depth - 1, place - 1
                    self.nodes[place], self.mark[node] = node, CLOSED
                    self.scaling.scanned(first[node + 1] - first[node])
        return True

    cdef inline node_t descend(self, node_t node, node_t depth) noexcept nogil:
        self.nodes[depth], self.mark[node] = node, OPEN
        return depth + 1

    cdef node_t cancel_cycle(self, node_t head, node_t depth) except -1 nogil:
        """Fills the cycle from `head` up the stack. Gives the depth of its first full arc."""
        cdef AnyArc* arcs = self.scaling.graph.arcs
        cdef node_t start = depth - 1, full = start, step
        cdef flow_t amount = arcs[self.next_arc[self.nodes[start]]].residual
        while self.nodes[start] != head:
            start -= 1
            if arcs[self.next_arc[self.nodes[start]]].residual <= amount:
                amount, full = arcs[self.next_arc[self.nodes[start]]].residual, start
        for step in range(start, depth):
            self.scaling.graph.send(self.next_arc[self.nodes[step]], amount)
        for step in range(full + 1, depth):
            self.mark[self.nodes[step]] = UNSEEN
        self.cycles += 1
        self.scaling.scanned(depth - start)
        return full + 1

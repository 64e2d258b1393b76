# Shortest paths with negative costs: Bellman-Ford with Tarjan's subtree disassembly.
#
# The tree of shortest paths is kept as a list in preorder. When a node's distance falls, its
# subtree leaves the tree, since those distances are about to fall too. If the subtree holds the
# node that caused the fall, the tree path and that arc form a negative cycle.
#
# Needs
#   graph.pxi  Arc, Graph
#   queue.pxi  Queue

@cython.final
cdef class BellmanFord:
    cdef Graph graph
    cdef Queue queue
    cdef uint8_t* queued    # n
    cdef arc_t* parent_arc  # n
    cdef node_t* depth      # n + 1: NONE outside the tree; node n is the root
    cdef node_t* after      # n + 1: the next node in preorder
    cdef node_t* before     # n + 1
    cdef arc_t* cycle       # n: the arcs of the cycle found, last arc first
    cdef int64_t arc_scans

    def __init__(self, Graph graph):
        cdef Run run = graph.run
        self.graph, self.queue = graph, Queue(run)
        self.queued = <uint8_t*>run.allocate(run.n, sizeof(uint8_t))
        self.parent_arc = <arc_t*>run.allocate(run.n, sizeof(arc_t))
        self.depth = <node_t*>run.allocate(run.n + 1, sizeof(node_t))
        self.after = <node_t*>run.allocate(run.n + 1, sizeof(node_t))
        self.before = <node_t*>run.allocate(run.n + 1, sizeof(node_t))
        self.cycle = <arc_t*>run.allocate(run.n, sizeof(arc_t))

    cdef node_t find_negative_cycle(self) except -1 nogil:
        """Gives the length of `cycle`; or 0, with prices lowered until no arc is admissible."""
        return self.find_cycle_below(0, 0)

    cdef inline node_t find_cycle_below(self, price_t epsilon, int shift) except -1 nogil:
        """The same for a mean cost below −ε, with costs taken as `shifted(cost, shift)`."""
        cdef price_t* price = self.graph.price
        cdef price_t through
        cdef Arc* arcs = self.graph.arcs
        cdef node_t tail, head
        cdef arc_t arc
        self.plant()
        while self.queue.size():
            tail = self.queue.take()
            self.queued[tail] = False
            if self.depth[tail] == NONE:
                continue
            for arc in range(self.graph.first[tail], self.graph.first[tail + 1]):
                head = arcs[arc].head
                through = price[tail] + shifted(arcs[arc].cost, shift) + epsilon
                if arcs[arc].residual > 0 and through < price[head]:
                    if self.cut_subtree(head, tail):
                        return self.trace_cycle(arc)
                    price[head] = through
                    check_price(price[head])
                    self.attach(head, tail, arc)
            self.arc_scans += self.graph.degree(tail)
            self.graph.run.tick(1 + self.graph.degree(tail))
        return 0

    cdef void plant(self) noexcept nogil:
        """Starts with every node a child of the root, at the distance of its price."""
        cdef node_t node, root = self.graph.n
        self.queue.clear()
        self.depth[root] = 0
        self.after[root] = self.before[root] = root
        for node in range(root):
            self.queued[node] = False
            self.attach(node, root, NONE)

    cdef inline void attach(self, node_t node, node_t parent, arc_t arc) noexcept nogil:
        self.parent_arc[node] = arc
        self.depth[node] = self.depth[parent] + 1
        self.before[node], self.after[node] = parent, self.after[parent]
        self.before[self.after[node]] = self.after[parent] = node
        self.queue.add_if(not self.queued[node], node)
        self.queued[node] = True

    cdef inline bint cut_subtree(self, node_t top, node_t sought) noexcept nogil:
        """Takes a subtree out of the tree. Says whether `sought` was in it."""
        if self.depth[top] == NONE:
            return False
        cdef node_t node = self.after[top]
        while self.depth[node] > self.depth[top]:
            if node == sought:
                return True
            self.depth[node] = NONE
            node = self.after[node]
        self.after[self.before[top]], self.before[node] = node, self.before[top]
        return False

    cdef node_t trace_cycle(self, arc_t closing) noexcept nogil:
        cdef node_t length = 1, node = self.graph.tail(closing)
        self.cycle[0] = closing
        while node != self.graph.arcs[closing].head:
            self.cycle[length] = self.parent_arc[node]
            node = self.graph.tail(self.parent_arc[node])
            length += 1
        return length

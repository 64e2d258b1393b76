# The active nodes, and the order in which they are discharged (Bünnagel et al., section 3).
#
# In topological order each node has a rank, and admissible arcs lead to higher ranks. No
# admissible arc enters a node that has just been relabelled, so that node takes the lowest rank.
#
# Needs
#   shared/admissible_order.pxi  AdmissibleOrder
#   shared/heap.pxi              Heap
#   shared/queue.pxi             Queue
#   the kernel                   AnyScaling (with graph)

cdef enum Order:
    FIFO, LIFO, TOPOLOGICAL

ORDERS = {"fifo": FIFO, "lifo": LIFO, "topological": TOPOLOGICAL}


@cython.final
cdef class ActiveSet:
    cdef AnyScaling scaling
    cdef Order order
    cdef uint8_t* member  # n
    cdef Queue queue      # for FIFO and LIFO
    cdef Heap heap        # the rest is for topological order
    cdef AdmissibleOrder sorter
    cdef int64_t* rank    # n
    cdef int64_t lowest_rank

    def __init__(self, AnyScaling scaling, str order):
        cdef Run run = scaling.graph.run
        self.scaling, self.order, self.queue = scaling, ORDERS[order], Queue(run)
        self.member = <uint8_t*>run.allocate(run.n, sizeof(uint8_t))
        if self.order == TOPOLOGICAL:
            self.heap, self.sorter = Heap(run), AdmissibleOrder(scaling)
            self.rank = <int64_t*>run.allocate(run.n, sizeof(int64_t))

    cdef inline void add(self, node_t node) noexcept nogil:
        if not self.member[node]:
            self.member[node] = True
            if self.order == TOPOLOGICAL:
                self.heap.lower(node, self.rank[node])
            else:
                self.queue.add(node)

    cdef inline node_t take(self) noexcept nogil:
        """The next node, or NONE. A lookahead may have emptied it in the meantime."""
        cdef node_t node
        if self.order == TOPOLOGICAL:
            node = self.heap.take() if self.heap.size else NONE
        elif self.queue.size() == 0:
            node = NONE
        else:
            node = self.queue.take() if self.order == FIFO else self.queue.take_last()
        if node != NONE:
            self.member[node] = False
        return node

    cdef inline void note_relabel(self, node_t node) noexcept nogil:
        if self.order == TOPOLOGICAL:
            self.lowest_rank -= 1
            self.rank[node] = self.lowest_rank
            if self.member[node]:
                self.heap.lower(node, self.lowest_rank)

    cdef int refresh(self) except -1 nogil:
        """Catches up after prices or excesses have changed all over the graph."""
        cdef node_t node, place
        if self.order == TOPOLOGICAL:
            while self.take() != NONE:
                pass
            self.sorter.sort(cancel_cycles=False)
            self.lowest_rank = 0
            for place in range(self.scaling.graph.n):
                self.rank[self.sorter.nodes[place]] = place
        for node in range(self.scaling.graph.n):
            if self.scaling.graph.excess[node] > 0:
                self.add(node)
        return 0

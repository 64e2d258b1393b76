# Many relabels, or many potential steps, in one search (set-relabel, Goldberg 1992, section 3.1).
#
# An arc's length is how far its tail's price must fall, in steps of h, to make it admissible. The
# search goes backward from the deficits until it has met every excess. Moving each price by its
# distance then gives every excess an admissible path, and leaves no reduced cost below −h.
#
# It has a heap where set_relabel.pxi has buckets, because one update here can move a price by more
# steps than 32 bits can count.
#
# Needs
#   parts/working_costs.pxi  WorkingCosts
#   shared/graph.pxi         Arc, Graph, has_reverse_residual
#   shared/heap.pxi          Heap
#   shared/queue.pxi         Queue

@cython.final
cdef class PriceUpdate:
    cdef Graph graph
    cdef WorkingCosts costs
    cdef Heap heap
    cdef Queue level        # the nodes at the present distance, which go round the heap
    cdef price_t* distance  # n

    def __init__(self, WorkingCosts costs):
        cdef Run run = costs.graph.run
        self.graph, self.costs, self.heap, self.level = costs.graph, costs, Heap(run), Queue(run)
        self.distance = <price_t*>run.allocate(run.n, sizeof(price_t))

    cdef bint run(self) except -1 nogil:
        """Says whether every excess can reach a deficit. If not, no price changes."""
        cdef excess_t* excess = self.graph.excess
        cdef node_t node, unmet = 0
        cdef price_t radius = 0
        self.heap.clear()
        self.level.clear()
        for node in range(self.graph.n):
            self.distance[node] = 0 if excess[node] < 0 else PRICE_INFINITY
            self.level.add_if(excess[node] < 0, node)
            unmet += excess[node] > 0
        while unmet:
            if self.level.size() == 0 and self.heap.size == 0:
                return False
            node = self.level.take() if self.level.size() else self.heap.take()
            radius = self.distance[node]
            check_price(radius)
            unmet -= excess[node] > 0
            self.scan(node)
        for node in range(self.graph.n):
            self.costs.add_to_price(node, -min(self.distance[node], radius))
        return True

    cdef inline int scan(self, node_t head) except -1 nogil:
        cdef Arc* arcs = self.graph.arcs
        cdef price_t length, h = self.costs.h, here = self.distance[head]
        cdef node_t tail
        cdef arc_t arc
        for arc in range(self.graph.first[head], self.graph.first[head + 1]):
            tail = arcs[arc].head
            if not has_reverse_residual(&arcs[arc]) or self.distance[tail] <= here:
                continue
            length = (-self.costs.reduced_cost(head, &arcs[arc]) & -h) + h
            if here + length < self.distance[tail]:
                self.distance[tail] = here + length
                if length:
                    self.heap.lower(tail, here + length)
                    continue
                if self.heap.holds(tail):
                    self.heap.remove(tail)
                self.level.add(tail)
        return self.graph.run.tick(1 + self.graph.degree(head))

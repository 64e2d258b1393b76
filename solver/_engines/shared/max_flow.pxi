# Push-relabel maximum flow (Goldberg and Tarjan 1988), from the nodes with excess to those with
# a deficit. Nodes are discharged first in, first out. A node's label never exceeds its distance
# to a deficit, so a node with label n is cut off for good, and keeps its excess.
#
# This is not the discharge of cost scaling: it reads no costs, its labels count arcs in 32 bits,
# and it must be able to leave an excess behind.
#
# Needs
#   graph.pxi  Arc, Graph, has_reverse_residual
#   queue.pxi  Queue

@cython.final
cdef class MaxFlow:
    cdef Graph graph
    cdef Queue queue
    cdef node_t* label    # n
    cdef arc_t* current   # n
    cdef int64_t relabels_left

    def __init__(self, Graph graph):
        self.graph, self.queue = graph, Queue(graph.run)
        self.label = <node_t*>graph.run.allocate(graph.n, sizeof(node_t))
        self.current = <arc_t*>graph.run.allocate(graph.n, sizeof(arc_t))

    cdef bint route(self) except -1 nogil:
        """Moves all the excess that can reach a deficit. Says whether that was all of it."""
        cdef node_t node
        self.relabel_globally()
        while self.queue.size():
            self.discharge(self.queue.take())
            if self.relabels_left < 0:
                self.relabel_globally()
        for node in range(self.graph.n):
            if self.graph.excess[node] > 0:
                return False
        return True

    cdef int discharge(self, node_t node) except -1 nogil:
        cdef excess_t* excess = self.graph.excess
        cdef Arc* arcs = self.graph.arcs
        cdef arc_t arc
        cdef node_t head
        cdef flow_t amount
        while self.label[node] < self.graph.n:
            for arc in range(self.current[node], self.graph.first[node + 1]):
                head = arcs[arc].head
                if arcs[arc].residual > 0 and self.label[head] < self.label[node]:
                    amount = min(excess[node], arcs[arc].residual)
                    self.graph.push(node, arc, amount)
                    self.queue.add_if(0 < excess[head] <= amount, head)
                    if excess[node] == 0:
                        self.current[node] = arc
                        return self.graph.run.tick(1)
            self.relabel(node)
        return 0

    cdef int relabel(self, node_t node) except -1 nogil:
        cdef Arc* arcs = self.graph.arcs
        cdef node_t lowest = self.graph.n - 1
        cdef arc_t arc
        for arc in range(self.graph.first[node], self.graph.first[node + 1]):
            if arcs[arc].residual > 0 and self.label[arcs[arc].head] < lowest:
                lowest, self.current[node] = self.label[arcs[arc].head], arc
        self.label[node] = lowest + 1
        self.relabels_left -= 1
        return self.graph.run.tick(self.graph.degree(node))

    cdef int relabel_globally(self) except -1 nogil:
        """Sets each label to the exact distance, by a search backward from the deficits."""
        cdef node_t node, n = self.graph.n
        cdef Arc* arcs = self.graph.arcs
        cdef arc_t arc
        self.queue.clear()
        for node in range(n):
            self.label[node] = 0 if self.graph.excess[node] < 0 else n
            self.queue.add_if(self.label[node] == 0, node)
        while self.queue.size():
            node = self.queue.take()
            for arc in range(self.graph.first[node], self.graph.first[node + 1]):
                if has_reverse_residual(&arcs[arc]) and self.label[arcs[arc].head] == n:
                    self.label[arcs[arc].head] = self.label[node] + 1
                    self.queue.add(arcs[arc].head)
            self.graph.run.tick(self.graph.degree(node))
        for node in range(n):
            self.current[node] = self.graph.first[node]
            self.queue.add_if(self.graph.excess[node] > 0 and self.label[node] < n, node)
        self.relabels_left = n // 2
        return 0

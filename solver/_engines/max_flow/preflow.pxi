# Push and relabel (Goldberg and Tarjan 1988), first in, first out. A node's label never exceeds its
# distance to a deficit, so a node with label n is cut off for good, and keeps its excess.
#
# Needs
#   edge_graph.pxi    Edge, EdgeGraph
#   shared/queue.pxi  Queue

cdef enum:
    NODES_A_RELABEL = 3  # between global updates; 2 and 5 measure alike, on grids and road maps
    SHORT_LIST = 32      # a node with more edges than this is not scanned anew for each push


@cython.final
cdef class Preflow:
    cdef EdgeGraph graph
    cdef Queue queue
    cdef node_t* label  # n
    cdef node_t* order  # n: nearest a deficit first, and room to look ahead
    cdef int64_t pushes, relabels, arc_scans

    def __init__(self, EdgeGraph graph):
        self.graph, self.queue = graph, Queue(graph.run)
        self.label = <node_t*>graph.run.allocate(graph.n, sizeof(node_t))
        self.order = <node_t*>graph.run.allocate(graph.n + 8, sizeof(node_t))

    cdef int maximise(self) except -1 nogil:
        """Ends with exact labels."""
        cdef int64_t update_due
        self.relabel_globally()
        while self.queue.size():
            update_due = self.relabels + self.graph.n // NODES_A_RELABEL
            while self.queue.size() and self.relabels <= update_due:
                prefetch(&self.graph.first[self.queue.peek(12)])
                prefetch(&self.graph.arcs[self.graph.first[self.queue.peek(6)]])
                prefetch(&self.graph.arcs[self.graph.first[self.queue.peek(6)] + 4])
                self.discharge(self.queue.take())
            self.relabel_globally()
        return 0

    cdef inline int discharge(self, node_t node) except -1 nogil:
        """One pass without branches finds the lowest neighbour, and the push goes there."""
        cdef const Edge* edges = self.graph.arcs
        cdef node_t* label = self.label
        cdef arc_t edge, best, first = self.graph.first[node], end = self.graph.first[node + 1]
        cdef node_t offer, lowest
        while self.graph.excess[node]:
            best, lowest = NONE, self.graph.n - 1
            for edge in range(first, end):
                offer = label[edges[edge].head] | (-(edges[edge].residual == 0) & 1 << 30)
                best = edge if offer < lowest else best
                lowest = min(lowest, offer)
            self.relabels += label[node] != lowest + 1
            label[node] = lowest + 1
            self.count_scans(end - first)
            if best == NONE:
                return 0
            self.push(node, best)
            for edge in range(best + 1, end if unlikely(end - first > SHORT_LIST) else 0):
                if self.graph.excess[node] and edges[edge].residual:
                    if label[edges[edge].head] == lowest:
                        self.push(node, edge)
        return 0

    cdef inline void push(self, node_t tail, arc_t index) noexcept nogil:
        cdef excess_t* excess = self.graph.excess
        cdef Edge* edges = self.graph.arcs
        cdef Edge* edge = &edges[index]
        cdef flow_t amount = min(excess[tail], edge.residual)
        edge.residual -= amount
        edges[edge.reverse].residual += amount
        excess[tail] -= amount
        excess[edge.head] += amount
        self.queue.add_if((excess[edge.head] > 0) & (excess[edge.head] <= amount), edge.head)
        self.pushes += 1

    cdef int relabel_globally(self) except -1 nogil:
        """Searches backward from the deficits, and queues the farthest excesses first."""
        cdef const Edge* edges = self.graph.arcs
        cdef const arc_t* first = self.graph.first
        cdef node_t* label = self.label
        cdef node_t* order = self.order
        cdef node_t node, head, level, done = 0, count = 0, n = self.graph.n
        cdef bint found
        cdef arc_t edge
        for node in range(n):
            label[node], order[count] = (0 if self.graph.excess[node] < 0 else n), node
            count += label[node] == 0
        while done < count:
            prefetch(&edges[first[order[done + 6]]])
            node, level, done = order[done], label[order[done]] + 1, done + 1
            for edge in range(first[node], first[node + 1]):
                head = edges[edge].head
                found = (edges[edge].residual < edges[edge].both) & (label[head] == n)
                order[count], label[head] = head, (level if found else label[head])
                count += found
            self.count_scans(first[node + 1] - first[node])
        self.queue.clear()
        for done in reversed(range(count)):
            self.queue.add_if(self.graph.excess[order[done]] > 0, order[done])
        return 0

    cdef inline int count_scans(self, arc_t edges) except -1 nogil:
        self.arc_scans += edges
        return self.graph.run.tick(1 + edges)

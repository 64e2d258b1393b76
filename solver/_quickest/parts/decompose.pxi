# Flow decomposition. A walk from the source follows arcs with flow. At the sink it is a path; where
# it meets itself it is a cycle, which is dropped. Either way it empties an arc, and backs up to it.
#
# The arcs must be sorted by tail, and each one's flow is its capacity.
#
# Needs
#   parts/integers.pxi  to_python

@cython.final
cdef class Decomposition:
    cdef Run run
    cdef flow_t* left    # m: the flow that is on no path yet
    cdef arc_t* current  # n: the node's first arc that may have flow left
    cdef arc_t* walk     # n
    cdef node_t* place   # n: one more than the number of arcs before the node, or 0 if off the walk
    cdef node_t length

    def __init__(self, Run run):
        cdef arc_t arc
        self.run = run
        self.left = <flow_t*>run.allocate(run.m, sizeof(flow_t))
        self.current = <arc_t*>run.allocate(run.n, sizeof(arc_t))
        self.walk = <arc_t*>run.allocate(run.n, sizeof(arc_t))
        self.place = <node_t*>run.allocate(run.n, sizeof(node_t))
        for arc in reversed(range(run.m)):
            self.left[arc], self.current[run.tail[arc]] = run.capacity[arc], arc

    cdef object paths(self, node_t source, node_t sink, value):
        """Paths that carry `value` in all: their arcs end to end, and sizes, rates and times."""
        cdef bytearray arcs = bytearray()
        sizes, rates, times = [], [], []
        self.place[source] = 1
        while value > 0:
            with nogil:
                self.walk_to(source, sink)
            arcs += (<char*>self.walk)[:self.length * sizeof(arc_t)]
            sizes.append(self.length)
            times.append(to_python(self.time_of_walk()))
            rate = to_python(self.drain(0))
            rates.append(rate)
            value -= rate
        return np.frombuffer(arcs, np.int32), sizes, rates, times

    cdef price_t time_of_walk(self) noexcept nogil:
        cdef price_t time = 0
        cdef node_t step
        for step in range(self.length):
            time += self.run.cost[self.walk[step]]
        return time

    cdef int walk_to(self, node_t source, node_t sink) except -1 nogil:
        cdef node_t node = self.run.head[self.walk[self.length - 1]] if self.length else source
        cdef node_t head, start
        while node != sink:
            while self.left[self.current[node]] == 0:
                self.current[node] += 1
            self.walk[self.length] = self.current[node]
            self.length += 1
            head = self.run.head[self.current[node]]
            if self.place[head]:
                self.run.tick(self.length)
                start = self.place[head]
                self.drain(start - 1)
                self.place[head] = start
                node = self.run.tail[self.walk[self.length]]
            else:
                self.place[head], node = self.length + 1, head
        return self.run.tick(self.length)

    cdef flow_t drain(self, node_t start) noexcept nogil:
        """Takes all it can from the arcs from `start` on, and backs up to the first empty one."""
        cdef flow_t rate = self.left[self.walk[start]]
        cdef node_t step, first_empty = start
        for step in range(start, self.length):
            if self.left[self.walk[step]] < rate:
                rate, first_empty = self.left[self.walk[step]], step
        for step in range(start, self.length):
            self.left[self.walk[step]] -= rate
        for step in range(first_empty, self.length):
            self.place[self.run.head[self.walk[step]]] = 0
        self.length = first_empty
        return rate

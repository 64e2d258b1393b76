"""Numbers the nodes patch by patch. A patch is a small ball, and the next one starts at its rim."""

include "shared/run.pxi"
include "shared/places.pxi"

cdef enum:
    PATCH = 256  # nodes; 64 and 1024 measure the same on maps, and one great ball a fifth slower
    HUB = 16     # times the mean degree


def number_by_patches(form, monitor):
    """The new number of each node."""
    cdef Patches patches = Patches(Run(form, monitor))
    with nogil:
        patches.list_neighbours()
        patches.cover()
    return patches.run.export_indices(patches.number, patches.run.n)


@cython.final
cdef class Patches:
    cdef Run run
    cdef arc_t* first        # n + 2: where each node's neighbours begin
    cdef node_t* neighbours  # 2m
    cdef node_t* number      # n
    cdef node_t* order       # n: the nodes by their numbers
    cdef node_t count        # of the nodes that have one

    def __init__(self, Run run):
        self.run = run
        self.first = <arc_t*>run.allocate(run.n + 2, sizeof(arc_t))
        self.neighbours = <node_t*>run.allocate(2 * run.m, sizeof(node_t))
        self.number = <node_t*>run.allocate(run.n, sizeof(node_t))
        self.order = <node_t*>run.allocate(run.n, sizeof(node_t))
        memset(self.number, NONE, run.n * sizeof(node_t))

    cdef int list_neighbours(self) except -1 nogil:
        cdef arc_t* place = make_places(self.run, self.first, self.run.m, NULL)
        cdef node_t tail, head
        cdef arc_t arc
        for arc in range(self.run.m):
            tail, head = self.run.tail[arc], self.run.head[arc]
            self.neighbours[place[tail]], self.neighbours[place[head]] = head, tail
            place[tail] += 1
            place[head] += 1
        return self.run.tick(self.run.m)

    cdef int cover(self) except -1 nogil:
        cdef node_t root, node, done = 0
        for root in range(self.run.n):
            self.grow_from(root)
            while done < self.count:
                node, done = self.order[done], done + 1
                for node in self.neighbours[self.first[node]:self.end(node)]:
                    self.grow_from(node)
        return 0

    cdef inline int grow_from(self, node_t seed) except -1 nogil:
        cdef node_t node, start = self.count, done = self.count
        if self.number[seed] != NONE:
            return 0
        self.take(seed)
        while done < self.count < start + PATCH:
            node, done = self.order[done], done + 1
            for node in self.neighbours[self.first[node]:self.end(node)]:
                if self.number[node] == NONE:
                    self.take(node)
        return self.run.tick(self.count - start)

    cdef inline void take(self, node_t node) noexcept nogil:
        prefetch(&self.neighbours[self.first[node]])
        self.number[node], self.order[self.count] = self.count, node
        self.count += 1

    cdef inline arc_t end(self, node_t node) noexcept nogil:
        """Of the neighbours that count as near, of which a hub has none."""
        cdef int64_t degree = self.first[node + 1] - self.first[node]
        return self.first[node + (degree * self.run.n <= HUB * 2 * <int64_t>self.run.m)]

# An order in which to eliminate the nodes of a graph, so that few new edges fill in.
# To eliminate a node is to join its neighbours to each other. One of least degree goes next.
# Hubs go last, as a clique: to keep their long lists up to date would take quadratic time.

cdef enum:
    WAITING = -1
    HUB = -2
    DEGREE_OF_A_HUB = 10  # times the square root of the number of nodes
    MOST_GROWTH = 3  # of the edges that are left. On maps and grids they stay below this
    SCANS_BETWEEN_POLLS = 5000000


cdef struct Neighbours:
    int32_t* nodes
    int32_t count, room


cdef inline int make_room(Neighbours* around, int32_t count) except -1 nogil:
    if count <= around.room:
        return 0
    cdef void* larger = realloc(around.nodes, (2 * <size_t>count + 2) * sizeof(int32_t))
    if not larger:
        raise MemoryError
    around.nodes, around.room = <int32_t*>larger, 2 * count + 2
    return 0


@cython.final
cdef class MinimumDegree:
    cdef int32_t n, done, hubs
    cdef int64_t ends        # the sum of the degrees in the rings
    cdef int64_t scanned     # entries of the lists, since the last poll
    cdef double work         # multiplications in a factorization, for the nodes that are done
    cdef Neighbours* around  # n: for a node that is done, those that it had at the time
    cdef int32_t* rank       # n: the place in the order; until then WAITING or HUB
    cdef int32_t* order      # n
    cdef int32_t* after      # 2n: a ring of nodes for each degree, through entry n + degree
    cdef int32_t* before     # 2n
    cdef int32_t least       # no degree is less
    cdef int64_t* mark       # n: equals `stamp` for the nodes of the set in hand
    cdef int64_t stamp
    cdef Arrays arrays

    def __init__(self, int32_t n, tails, heads):
        cdef const int32_t* tail = <const int32_t*>address(tails)
        cdef const int32_t* head = <const int32_t*>address(heads)
        cdef Py_ssize_t arc, node
        self.arrays = Arrays()
        self.around = <Neighbours*>self.arrays.new(n, sizeof(Neighbours))
        self.n, self.mark = n, <int64_t*>self.arrays.new(n, sizeof(int64_t))
        self.rank, self.order = self.arrays.indices(n), self.arrays.indices(n)
        self.after, self.before = self.arrays.indices(2 * n), self.arrays.indices(2 * n)
        for arc in range(len(tails)):
            self.append(tail[arc], head[arc])
            self.append(head[arc], tail[arc])
        for node in range(n):
            self.after[n + node] = self.before[n + node] = n + node
        for node in range(n):
            self.tidy(node)
            if self.around[node].count > DEGREE_OF_A_HUB * sqrt(n):
                self.rank[node], self.around[node].count = HUB, 0
                self.hubs += 1
            else:
                self.rank[node] = WAITING
                self.enter(node)
        self.work = pow(self.hubs, 3) / 6

    def __dealloc__(self):
        cdef int32_t node
        for node in range(self.n):
            free(self.around[node].nodes)

    cdef bint finish(self, double most_work, monitor) except -1:
        """Orders all nodes. Gives False as soon as the work looks like being too much."""
        cdef double degree, left
        cdef int64_t most_ends = MOST_GROWTH * self.ends
        while self.done < self.n - self.hubs:
            monitor.poll()
            self.scanned = 0
            with nogil:
                while self.done < self.n - self.hubs and self.scanned < SCANS_BETWEEN_POLLS:
                    while self.after[self.n + self.least] >= self.n:
                        self.least += 1
                    # Degrees seldom fall, until the nodes that are left form a clique.
                    degree, left = self.least, self.n - self.done
                    if self.work + degree * degree * (left / 2 - degree / 3) > most_work:
                        return False
                    if self.ends > most_ends and left * left * left / 6 > most_work:
                        return False
                    self.eliminate(self.after[self.n + self.least])
        if self.work > most_work:
            return False
        self.number_hubs()
        self.postorder()
        return True

    cdef int postorder(self) except -1:
        """Numbers each subtree of the elimination tree in a run: the same fill, kinder to cache."""
        cdef int32_t n = self.n, old, place
        cdef int32_t* parent = self.arrays.indices(n)  # by old ranks, as are the next two
        cdef int32_t* below = self.arrays.indices(n + 1)
        cdef int32_t* end = self.arrays.indices(n + 1)  # of the ranks left for its descendants
        cdef Neighbours* around
        for old in range(n):
            around, parent[old] = &self.around[self.order[old]], n
            for place in range(around.count):
                parent[old] = min(parent[old], self.rank[around.nodes[place]])
            below[parent[old]] += below[old] + 1
        end[n] = n
        for old in reversed(range(n)):
            self.rank[self.order[old]] = end[old] = end[parent[old]] - 1
            end[parent[old]] -= below[old] + 1
        for place in range(n):
            self.order[self.rank[place]] = place
        return 0

    cdef int number_hubs(self) except -1:
        cdef int32_t node
        for node in range(self.n):
            if self.rank[node] == HUB:
                self.number(node)
        for node in range(self.n - self.hubs, self.n):
            self.join(self.order[node], self.order + node + 1, self.n - node - 1)
        return 0

    cdef int eliminate(self, int32_t pivot) except -1 nogil:
        """Takes out a node, and with it the neighbours that have no neighbours but its own."""
        cdef Neighbours* clique = &self.around[pivot]
        cdef int32_t place, node, left = clique.count
        self.leave(pivot)
        self.number(pivot)
        self.stamp += 1
        self.mark[pivot] = self.stamp
        for place in range(left):
            self.mark[clique.nodes[place]] = self.stamp
        for place in reversed(range(left)):  # those that stay gather in clique.nodes[:left]
            node = clique.nodes[place]
            if self.rank[node] == HUB:
                continue
            self.leave(node)
            self.drop_marked(node)
            if not self.around[node].count:
                left -= 1
                clique.nodes[place], clique.nodes[left] = clique.nodes[left], node
                self.join(node, clique.nodes, left)
                self.number(node)
        for place in range(left):
            node = clique.nodes[place]
            if self.rank[node] != HUB:
                self.join(node, clique.nodes, left)
                self.enter(node)
        return 0

    cdef inline void number(self, int32_t node) noexcept nogil:
        cdef double degree = self.around[node].count
        self.rank[node], self.order[self.done] = self.done, node
        self.done += 1
        self.work += degree * degree / 2

    cdef inline int append(self, int32_t node, int32_t other) except -1 nogil:
        return self.join(node, &other, 1)

    cdef inline int join(self, int32_t node, const int32_t* others, int32_t count) except -1 nogil:
        cdef Neighbours* around = &self.around[node]
        cdef int32_t place, size = around.count
        make_room(around, size + count)
        for place in range(count):
            around.nodes[size] = others[place]
            size += others[place] != node
        around.count = size
        return 0

    cdef inline void drop_marked(self, int32_t node) noexcept nogil:
        cdef int32_t* nodes = self.around[node].nodes
        cdef int32_t place, other, kept = 0
        for place in range(self.around[node].count):
            nodes[kept] = other = nodes[place]
            kept += self.mark[other] != self.stamp
        self.around[node].count = kept

    cdef void tidy(self, int32_t node) noexcept nogil:
        """Drops the repeats that parallel arcs leave."""
        cdef int32_t* nodes = self.around[node].nodes
        cdef int32_t place, other, kept = 0
        self.stamp += 1
        for place in range(self.around[node].count):
            nodes[kept] = other = nodes[place]
            kept += self.mark[other] != self.stamp
            self.mark[other] = self.stamp
        self.around[node].count = kept

    cdef inline void enter(self, int32_t node) noexcept nogil:
        cdef int32_t degree = self.around[node].count, ring = self.n + degree
        self.before[node], self.after[node] = ring, self.after[ring]
        self.before[self.after[ring]] = node
        self.after[ring] = node
        self.ends += degree
        self.least = min(self.least, degree)

    cdef inline void leave(self, int32_t node) noexcept nogil:
        self.ends -= self.around[node].count
        self.scanned += self.around[node].count + 1
        self.after[self.before[node]] = self.after[node]
        self.before[self.after[node]] = self.before[node]

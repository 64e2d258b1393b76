# The Cholesky factors of a graph's weighted Laplacian, with nodes numbered in elimination order.
#
# A pivot is found as the sum of the weights left at its node. Nothing is ever subtracted, so the
# factors are accurate however widely the weights differ. Each node also has an edge to the ground.
#
# Needs
#   minimum_degree.pxi  MinimumDegree, Neighbours

cdef inline double combined(
    const double* scale, const double** rows, int count, int64_t place
) noexcept nogil:
    if count == 1:
        return scale[0] * rows[0][place]
    cdef double half = scale[0] * rows[0][place] + scale[1] * rows[1][place]
    return half + (scale[2] * rows[2][place] + scale[3] * rows[3][place])


@cython.final
cdef class Laplacian:
    cdef int32_t n
    cdef int64_t size          # of the graph with its fill, in edges
    cdef int64_t* first        # n + 1: where each node's edges to later nodes begin
    cdef int32_t* later        # size: their other ends, in order
    cdef double* weight        # size + 1, the last for loops. `factorize` divides each by its pivot
    cdef int64_t* first_back   # n + 1: the same for edges to earlier nodes
    cdef int32_t* earlier      # size
    cdef int32_t* alike        # n: how many nodes from this one on have the same later neighbours
    cdef double* pivot         # n
    cdef double* ground        # n: the weight of the edge to the ground
    cdef double* sums          # n: zeros between uses
    cdef int64_t* cursor       # n
    cdef Arrays arrays

    def __init__(self, MinimumDegree graph):
        cdef int32_t n = graph.n, node, other, place
        cdef int64_t edge
        cdef Neighbours* around
        self.n, self.arrays = n, Arrays()
        self.first, self.first_back = self.arrays.offsets(n + 1), self.arrays.offsets(n + 2)
        self.pivot, self.sums = self.arrays.reals(n), self.arrays.reals(n)
        self.cursor, self.ground = self.arrays.offsets(n), self.arrays.reals(n)
        for node in range(n):
            around = &graph.around[graph.order[node]]
            self.cursor[node] = self.first[node]
            self.first[node + 1] = self.first[node] + around.count
            for place in range(around.count):
                self.first_back[graph.rank[around.nodes[place]] + 2] += 1
        self.size = self.first[n]
        self.later, self.earlier = self.arrays.indices(self.size), self.arrays.indices(self.size)
        self.weight = self.arrays.reals(self.size + 1)
        for node in range(n):
            self.first_back[node + 2] += self.first_back[node + 1]
        for node in range(n):
            around = &graph.around[graph.order[node]]
            for place in range(around.count):
                other = graph.rank[around.nodes[place]]
                self.earlier[self.first_back[other + 1]] = node
                self.first_back[other + 1] += 1
        for node in range(n):
            for edge in range(self.first_back[node], self.first_back[node + 1]):
                other = self.earlier[edge]
                self.later[self.cursor[other]] = node
                self.cursor[other] += 1
        self.alike = self.arrays.indices(n)
        for node in reversed(range(n)):
            self.alike[node] = 1 + (self.alike[node + 1] if self.is_like_next(node) else 0)

    cdef bint is_like_next(self, int32_t node) noexcept nogil:
        """Whether the two have the same neighbours beyond them both: they are in a supernode."""
        cdef int64_t start = self.first[node], end = self.first[node + 1]
        if start == end:
            return False
        start += self.later[start] == node + 1
        if end - start != self.first[node + 2] - end:
            return False
        return not memcmp(self.later + start, self.later + end, (end - start) * sizeof(int32_t))

    cdef int64_t edge_between(self, int32_t one, int32_t other) noexcept nogil:
        if one == other:
            return self.size
        cdef int64_t low = self.first[min(one, other)], high = self.first[min(one, other) + 1]
        cdef int64_t middle
        while high - low > 1:
            middle = (low + high) // 2
            if self.later[middle] <= max(one, other):
                low = middle
            else:
                high = middle
        return low

    cdef void clear(self, double ground) noexcept nogil:
        cdef int32_t node
        for node in range(self.n):
            self.ground[node] = ground
        memset(self.weight, 0, (self.size + 1) * sizeof(double))

    cdef inline void add(self, int64_t edge, double weight) noexcept nogil:
        self.weight[edge] += weight

    cdef void factorize(self) noexcept nogil:
        """Gives each node in turn the weights that its earlier neighbours have filled in."""
        cdef int32_t node, other
        cdef int64_t edge
        cdef double pivot, inverse
        for node in range(self.n):
            edge = self.first_back[node]
            while edge < self.first_back[node + 1]:
                other = self.earlier[edge]
                if self.alike[other] >= 4 and other + 4 <= node:
                    self.add_fill(other, 4)
                    edge += 4
                else:
                    self.add_fill(other, 1)
                    edge += 1
            pivot = self.ground[node]
            for edge in range(self.first[node], self.first[node + 1]):
                self.weight[edge] += self.sums[self.later[edge]]
                self.sums[self.later[edge]] = 0
                pivot += self.weight[edge]
            inverse = 1 / pivot
            for edge in range(self.first[node], self.first[node + 1]):
                self.weight[edge] *= inverse
                self.ground[self.later[edge]] += self.ground[node] * self.weight[edge]
            self.pivot[node], self.cursor[node] = pivot, self.first[node]

    cdef inline void add_fill(self, int32_t node, int nodes) noexcept nogil:
        """Adds to `sums` the fill between the next neighbour of 1 or 4 like nodes, and the rest."""
        cdef const int32_t* later = self.later + self.cursor[node] + 1
        cdef int64_t count = self.first[node + 1] - self.cursor[node] - 1, place
        cdef const double* weight[4]
        cdef double scale[4]
        cdef double* sums = self.sums
        cdef int each
        for each in range(nodes):
            scale[each] = self.weight[self.cursor[node + each]] * self.pivot[node + each]
            self.cursor[node + each] += 1
            weight[each] = self.weight + self.cursor[node + each]
        if count > 8 and later[count - 1] - later[0] == count - 1:  # a run, which is vectorized
            sums += later[0]
            for place in range(count):
                sums[place] += combined(scale, weight, nodes, place)
        else:
            for place in range(count):
                sums[later[place]] += combined(scale, weight, nodes, place)

    cdef void solve(self, double* values) noexcept nogil:
        """Turns the currents that enter at the nodes into voltages."""
        cdef int32_t node
        cdef int64_t edge
        cdef double value
        for node in range(self.n):
            value = values[node]
            for edge in range(self.first[node], self.first[node + 1]):
                values[self.later[edge]] += self.weight[edge] * value
        for node in reversed(range(self.n)):
            value = values[node] / self.pivot[node]
            for edge in range(self.first[node], self.first[node + 1]):
                value += self.weight[edge] * values[self.later[edge]]
            values[node] = value

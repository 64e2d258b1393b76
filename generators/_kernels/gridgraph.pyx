"""GRIDGRAPH (Resende 1991, in the version of 1992): a grid whose arcs lead right and down.

The source feeds the first column, and the last column drains into the sink.
"""

include "arcs.pxi"
include "lehmer.pxi"


def network(parameters):
    """The supplies are left at 0."""
    cdef Gridgraph grid = Gridgraph(parameters)
    with nogil:
        grid.make_grid()
        grid.make_terminals()
    return grid.arcs.arrays(np.zeros(grid.rows * grid.columns + 2, np.int64))


@cython.final
cdef class Gridgraph:
    cdef int64_t rows, columns, max_capacity, max_cost, state
    cdef bint rounds_every_step
    cdef int64_t[::1] entry_capacity, entry_cost, exit_capacity, exit_cost  # by row
    cdef Arcs arcs

    def __init__(self, parameters):
        self.rows, self.columns, self.state = parameters.rows, parameters.columns, parameters.seed
        self.max_capacity, self.max_cost = parameters.max_capacity, parameters.max_cost
        self.rounds_every_step = parameters.rounds_every_step
        self.entry_capacity, self.entry_cost = np.zeros((2, self.rows), np.int64)
        self.exit_capacity, self.exit_cost = np.zeros((2, self.rows), np.int64)
        self.arcs = Arcs(2 * self.rows * self.columns + self.rows)

    cdef int64_t draw(self, int64_t most) noexcept nogil:
        """1 + (most − 1) · state / 2^31, which the original computes in single precision."""
        self.state = lehmer(self.state)
        if not self.rounds_every_step:
            return 1 + (<int64_t><float>self.state * (most - 1) >> 31)
        cdef float one = 1, scale = 4.656612875e-10
        cdef float fraction = <float>self.state * scale
        cdef float value = one + fraction * (<float>most - one)
        return <int64_t>value

    cdef int make_grid(self) except -1 nogil:
        cdef int64_t row, column
        for row in range(self.rows):
            self.visit(row, 0)
            self.entry_cost[row] = self.draw(self.max_cost)
        for row in range(self.rows):
            for column in range(1, self.columns - 2):
                self.visit(row, column)
        for row in range(self.rows):
            self.visit(row, self.columns - 2)
            self.exit_cost[row] = self.draw(self.max_cost)
        for row in range(self.rows):
            self.visit(row, self.columns - 1)
        return 0

    cdef int visit(self, int64_t row, int64_t column) except -1 nogil:
        if column + 1 < self.columns:
            self.make_arc(row, column, row, column + 1)
        if row + 1 < self.rows:
            self.make_arc(row, column, row + 1, column)
        return 0

    cdef int make_arc(
        self, int64_t row, int64_t column, int64_t head_row, int64_t head_column
    ) except -1 nogil:
        cdef int64_t capacity = self.draw(self.max_capacity)
        cdef int64_t cost = self.draw(self.max_cost)
        if column == 0:
            self.entry_capacity[row] += capacity
        if head_column == self.columns - 1:
            self.exit_capacity[head_row] += capacity
        cdef int64_t head = self.node(head_row, head_column)
        return self.arcs.add(self.node(row, column), head, capacity, cost)

    cdef int make_terminals(self) except -1 nogil:
        cdef int64_t row, last, source = self.rows * self.columns + 1, sink = source + 1
        for row in range(self.rows):
            self.arcs.add(source, self.node(row, 0), self.entry_capacity[row], self.entry_cost[row])
        for row in range(self.rows):
            last = self.node(row, self.columns - 1)
            self.arcs.add(last, sink, self.exit_capacity[row], self.exit_cost[row])
        return 0

    cdef int64_t node(self, int64_t row, int64_t column) noexcept nogil:
        return row * self.columns + column + 1

"""GOTO (Goldberg 1991): a grid on a torus, cut open between a source and a sink.

Arcs along a row are dear, and their capacity fades with length. Arcs along a column are cheap.
"""

from libc.math cimport ceil, pow, sqrt

include "arcs.pxi"

cdef enum:
    SOURCE = 1
    CHEAP = 8


def network(parameters, torus):
    cdef Goto generator = Goto(parameters, torus)
    cdef int64_t x, y, spare = torus.spare_arcs
    with nogil:
        for y in range(generator.rows):
            for x in range(generator.columns):
                generator.make_row_arcs(x, y)
                generator.make_column_arcs(x, y)
        if generator.nodes > generator.sink:
            generator.attach_extra_nodes(spare)
        else:
            generator.scatter_arcs(spare)
        generator.make_return_path()
    supply = np.zeros(generator.nodes, np.int64)
    supply[SOURCE - 1], supply[generator.sink - 1] = generator.supply, -generator.supply
    return generator.arcs.arrays(supply)


@cython.final
cdef class Goto:
    cdef int64_t nodes, max_capacity, max_cost, state
    cdef int64_t columns, rows, row_reach, column_reach
    cdef int64_t sink  # the last node of the grid; any after it are extra
    cdef int64_t small_capacity, supply
    cdef double[::1] fade  # what divides the capacity of a row arc, by its length
    cdef Arcs arcs

    def __init__(self, parameters, torus):
        self.nodes, self.state = parameters.nodes, parameters.seed
        self.max_capacity, self.max_cost = parameters.max_capacity, parameters.max_cost
        self.columns, self.rows = torus.columns, torus.rows
        self.row_reach, self.column_reach = torus.row_reach, torus.column_reach
        self.sink = self.columns * self.rows
        self.supply = self.small_capacity = <int64_t>ceil(sqrt(self.max_capacity))
        cdef int64_t reach = max(self.row_reach, self.column_reach)
        cdef double base = pow(self.max_capacity, 1.0 / (reach + 2))
        self.fade = np.array([pow(base, length - 1) for length in range(self.row_reach + 1)])
        self.arcs = Arcs(parameters.arcs)

    cdef int64_t draw(self, int64_t least, int64_t beyond) noexcept nogil:
        self.state = (13415821 * self.state + 1) % 100000000
        return least + <int64_t>(<double>self.state * (beyond - least) / 1e8)

    cdef int64_t draw_faded(self, int64_t length) noexcept nogil:
        return <int64_t>ceil(self.draw(1, self.max_capacity) / self.fade[length])

    cdef int64_t node(self, int64_t x, int64_t y) noexcept nogil:
        return y * self.columns + x + 1

    cdef int make_row_arcs(self, int64_t x, int64_t y) except -1 nogil:
        cdef int64_t length, capacity, cost, head, tail = self.node(x, y)
        for length in range(1, self.row_reach + 1):
            capacity = self.draw_faded(length)
            cost = self.draw(0, self.max_cost)
            if x + length < self.columns:
                self.add_row_arc(tail, tail + length, capacity, cost)
                continue
            # The arc crosses the cut, so one half ends at the sink and the other leaves the source.
            head = tail + length - self.columns
            if tail != self.sink:
                self.add_row_arc(tail, self.sink, capacity, cost)
            if head != SOURCE:
                self.add_row_arc(SOURCE, head, capacity, cost)
        return 0

    cdef int add_row_arc(
        self, int64_t tail, int64_t head, int64_t capacity, int64_t cost
    ) except -1 nogil:
        if head == self.sink:
            self.supply += capacity
        return self.arcs.add(tail, head, capacity, cost)

    cdef int make_column_arcs(self, int64_t x, int64_t y) except -1 nogil:
        cdef int64_t length, capacity, cost
        for length in range(1, self.column_reach + 1):
            capacity = self.draw(1, self.max_capacity)
            cost = self.draw(0, CHEAP)
            self.arcs.add(self.node(x, y), self.node(x, (y + length) % self.rows), capacity, cost)
        return 0

    cdef int attach_extra_nodes(self, int64_t spare) except -1 nogil:
        """They form a path from source to sink, and the spare arcs lead from them to the grid."""
        cdef int64_t _, tail, head, cost = self.max_cost // 2
        self.arcs.add(SOURCE, self.sink + 1, self.small_capacity, cost)
        self.arcs.add(self.nodes, self.sink, self.small_capacity, cost)
        for tail in range(self.sink + 1, self.nodes):
            self.arcs.add(tail, tail + 1, self.small_capacity, cost)
        for _ in range(spare):
            head = self.draw(2, self.sink - 1)
            tail = self.draw(self.sink + 1, self.nodes)
            self.draw(0, 0)
            self.add_spare_arc(tail, head)
        return 0

    cdef int scatter_arcs(self, int64_t spare) except -1 nogil:
        cdef int64_t _, tail, head
        for _ in range(spare):
            tail = head = self.draw(1, self.sink - 1)
            while head == tail:
                head = self.draw(1, self.sink - 1)
            self.add_spare_arc(tail, head)
        return 0

    cdef int add_spare_arc(self, int64_t tail, int64_t head) except -1 nogil:
        # The original leaves the order of these draws to the compiler. This is gcc's on x86-64.
        cdef int64_t cost = self.draw(0, CHEAP)
        return self.arcs.add(tail, head, self.draw_faded(self.row_reach), cost)

    cdef int make_return_path(self) except -1 nogil:
        """A path through every node of the grid, which can carry the whole supply."""
        cdef int64_t step, head, tail = SOURCE
        for step in range(1, self.sink):
            head = self.node(step // self.rows, step % self.rows)
            self.arcs.add(tail, head, self.supply, self.max_cost // self.rows)
            tail = head
        return 0

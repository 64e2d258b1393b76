# The assignment problem on a full matrix that is no higher than wide, by shortest augmenting paths
# (Tomizawa 1971; Jonker and Volgenant 1987). Each search is Dijkstra's over the columns.
#
# One integer holds all that is known of a column, so that a scan is a plain minimum, which vector
# instructions can take. Among equal distances a free column comes first, and ends the search.
#
#     key = distance · UNIT + TAKEN (if it has a row) + column · COLUMN + the row before it

cdef enum:
    COLUMN = 1 << 14  # no side may be longer, and that of a square of 2**28 arcs is not
    TAKEN = 1 << 28
    UNIT_BITS = 29


def assign(form, monitor, node_t height):
    """The column of each row, and the potentials of the rows and then the columns.

    Of the form it reads only the costs, which must come row by row.
    """
    cdef Assignment assignment = Assignment(Run(form, monitor), height)
    try:
        with nogil:
            assignment.solve()
    finally:
        monitor.counts.update(
            augmentations=assignment.searches,
            searches=assignment.searches,
            arc_scans=assignment.row_scans * assignment.width,
        )
    return assignment.answer()


@cython.final
cdef class Assignment:
    cdef Run run
    cdef node_t height, width
    cdef node_t* row_of     # width: or NONE
    cdef node_t* column_of  # height: or NONE
    cdef price_t* price     # width: of the columns. A row's is that which makes its own arc free.
    cdef price_t* offset    # width: a column's key, less the part that depends on the row
    cdef price_t* key       # width
    cdef price_t* settled   # width: the final keys of a search, nearest first
    cdef node_t* previous   # width: the row before each settled column
    cdef int64_t searches, row_scans

    def __init__(self, Run run, node_t height):
        self.run, self.height, self.width = run, height, run.n - height
        self.row_of = <node_t*>run.allocate(self.width, sizeof(node_t))
        self.column_of = <node_t*>run.allocate(height, sizeof(node_t))
        self.price = <price_t*>run.allocate(self.width, sizeof(price_t))
        self.offset = <price_t*>run.allocate(self.width, sizeof(price_t))
        self.key = <price_t*>run.allocate(self.width, sizeof(price_t))
        self.settled = <price_t*>run.allocate(self.width, sizeof(price_t))
        self.previous = <node_t*>run.allocate(self.width, sizeof(node_t))

    cdef int solve(self) except -1 nogil:
        cdef node_t row, column
        # Prices and distances stay within four times the largest cost.
        if self.run.largest_cost() > PRICE_LIMIT >> (UNIT_BITS + 3):
            price_overflow()
        memset(self.column_of, NONE, self.height * sizeof(node_t))
        memset(self.row_of, NONE, self.width * sizeof(node_t))
        if self.height == self.width:  # otherwise the columns left free must share the top price
            self.reduce_columns()
        for column in range(self.width):
            self.set_offset(column)
        for row in range(self.height):
            if self.column_of[row] == NONE:
                self.augment_from(row)
        return 0

    cdef int reduce_columns(self) except -1 nogil:
        """Prices each column at its least cost, and gives it that row if the row is free."""
        cdef node_t row, column
        self.clear_keys()
        for row in range(self.height):
            self.scan(row, 0)
        for column in range(self.width):
            row, self.price[column] = self.key[column] & (COLUMN - 1), self.key[column] >> UNIT_BITS
            if self.column_of[row] == NONE:
                self.column_of[row], self.row_of[column] = column, row
        return 0

    cdef int augment_from(self, node_t root) except -1 nogil:
        cdef price_t key, distance = 0
        cdef node_t row = root, column, count = 0
        self.clear_keys()
        while row != NONE:
            key = self.scan(row, distance)
            column = (key & (TAKEN - 1)) // COLUMN
            self.settled[count], self.previous[column], count = key, key & (COLUMN - 1), count + 1
            self.key[column], self.offset[column] = PRICE_INFINITY, PRICE_INFINITY
            row, distance = self.row_of[column], key >> UNIT_BITS
            if row != NONE:
                distance += self.price[column] - self.cost(row, column)
        while row != root:
            row = self.row_of[column] = self.previous[column]
            self.column_of[row], column = column, self.column_of[row]
        for key in self.settled[:count]:
            column = (key & (TAKEN - 1)) // COLUMN
            self.price[column] -= distance - (key >> UNIT_BITS)
            self.set_offset(column)
        self.searches += 1
        return 0

    cdef inline price_t scan(self, node_t row, price_t distance) except? -1 nogil:
        """Offers each column the way through this row. Gives the least key."""
        cdef const cost_t* costs = &self.run.cost[<size_t>row * self.width]
        cdef price_t least, base = shifted(distance, UNIT_BITS) + row
        lower_keys(self.key, self.offset, costs, self.width, base, &least)
        self.row_scans += 1
        self.run.tick(self.width // 8)
        return least

    cdef inline cost_t cost(self, node_t row, node_t column) noexcept nogil:
        return self.run.cost[<size_t>row * self.width + column]

    cdef inline void set_offset(self, node_t column) noexcept nogil:
        self.offset[column] = shifted(-self.price[column], UNIT_BITS) + column * COLUMN
        self.offset[column] += 0 if self.row_of[column] == NONE else TAKEN

    cdef inline void clear_keys(self) noexcept nogil:
        cdef node_t column
        for column in range(self.width):
            self.key[column] = PRICE_INFINITY

    cdef tuple answer(self):
        cdef price_t* potential = <price_t*>self.run.allocate(self.run.n, sizeof(price_t))
        cdef node_t row, column
        for row in range(self.height):
            column = self.column_of[row]
            potential[row] = self.price[column] - self.cost(row, column)
        memcpy(&potential[self.height], self.price, self.width * sizeof(price_t))
        columns = self.run.export_indices(self.column_of, self.height)
        return columns, self.run.export(potential, self.run.n, sizeof(price_t))


cdef vectorised_int lower_keys(
    price_t* key,
    const price_t* offset,
    const cost_t* cost,
    size_t size,
    price_t base,
    price_t* least,
) noexcept nogil:
    cdef price_t lowered, lowest = PRICE_INFINITY
    cdef size_t column
    for column in range(size):
        lowered = min(key[column], base + offset[column] + shifted(cost[column], UNIT_BITS))
        key[column], lowest = lowered, min(lowest, lowered)
    least[0] = lowest
    return 0

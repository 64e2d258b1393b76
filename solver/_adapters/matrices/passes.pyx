"""The passes over every entry of a dense matrix of floats, in which inf forbids a pair."""

include "_core/buffers.pxi"

cimport cython

cdef enum:
    NONE = -1


def below(const double[:, ::1] matrix, const double[::1] row_duals, const double[::1] column_duals):
    """The places, counted row by row, of the entries that are below the sum of their duals."""
    cdef Py_ssize_t width = matrix.shape[1], row, column
    marks = empty(matrix.shape[0] * width, bool)
    cdef uint8_t* mark = <uint8_t*>address(marks)
    cdef const double* column_dual = &column_duals[0]
    cdef const double* entries
    cdef double row_dual
    with nogil:
        for row in range(matrix.shape[0]):
            entries, row_dual = &matrix[row, 0], row_duals[row]
            for column in range(width):
                mark[row * width + column] = entries[column] < row_dual + column_dual[column]
    return np.flatnonzero(marks)


def cheapest(
    const double[:, ::1] matrix,
    const double[::1] row_duals,
    const double[::1] column_duals,
    int count,
    double bar,
):
    """The places of each row's and each column's `count` least reduced costs below the bar.

    Places are counted row by row, and one may come twice.
    """
    cdef Py_ssize_t height = matrix.shape[0], width = matrix.shape[1], row, column, step, first
    cdef Best of_row = Best(height, count, bar), of_column = Best(width, count, bar)
    cdef const double* column_bar = &of_column.bar[0]
    cdef const double* entries
    cdef double reduced, row_dual, row_bar
    with nogil:
        for row in range(height):
            entries, row_dual, row_bar = &matrix[row, 0], row_duals[row], bar
            first = row * width // height  # or equal costs would all pick the same columns
            for step in range(first, first + width):
                column = step if step < width else step - width
                reduced = entries[column] - (row_dual + column_duals[column])
                if reduced < row_bar:
                    row_bar = of_row.keep(row, reduced, row * width + column)
                if reduced < column_bar[column]:
                    of_column.keep(column, reduced, row * width + column)
    places = np.concatenate([of_row.place, of_column.place], axis=None)
    return places[places != NONE]


@cython.final
cdef class Best:
    """For each row, or each column, its least reduced costs so far, in order."""

    cdef double[:, ::1] cost
    cdef int64_t[:, ::1] place
    cdef double[::1] bar  # the last of each list, which a newcomer must beat

    def __init__(self, Py_ssize_t lines, int count, double bar):
        self.cost, self.bar = np.full((lines, count), bar), np.full(lines, bar)
        self.place = np.full((lines, count), NONE, int64)

    cdef double keep(self, Py_ssize_t line, double cost, int64_t place) noexcept nogil:
        """Gives the new bar."""
        cdef double* costs = &self.cost[line, 0]
        cdef int64_t* places = &self.place[line, 0]
        cdef Py_ssize_t last = self.cost.shape[1] - 1, rank = last
        while rank and cost < costs[rank - 1]:
            costs[rank], places[rank] = costs[rank - 1], places[rank - 1]
            rank -= 1
        costs[rank], places[rank] = cost, place
        self.bar[line] = costs[last]
        return costs[last]

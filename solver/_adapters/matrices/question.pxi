# One problem on the short way: the arrays that it reads, and the plan once it is proven.
#
# Needs
#   _proof/matrix_floats.pxi  NOT_PROVEN
#   totals.pxi                ExactTotal, exact_integer

from cpython.buffer cimport PyBUF_FORMAT, PyBUF_STRIDES, PyBuffer_IsContiguous
from cpython.bytes cimport PyBytes_FromStringAndSize

cdef object float64 = np.dtype(np.float64)


@cython.final
@cython.freelist(8)
cdef class Question:
    """`read` and `read_stored` make one. It starts as an assignment problem."""

    cdef Shipping asked
    cdef ShippingPlan plan
    cdef ShippingPlan start    # its potentials are NULL if there is none
    cdef Scratch scratch
    cdef object arrays         # whose memory it reads
    cdef double tolerance      # of the proof, or NOT_PROVEN
    cdef int flow_digits
    cdef public bint has_floats, has_whole_amounts

    def __dealloc__(self):
        give_back(&self.scratch)

    cdef bint set_terms(self, bint maximize, prices) except -1:
        """Says whether the prices are a plain number, an array of doubles, or None."""
        cdef int32_t height = self.asked.matrix.height, width = self.asked.matrix.width, row
        self.asked.sign, self.asked.amount, self.tolerance = -1 if maximize else 1, -1, NOT_PROVEN
        self.asked.may_lack = prices is not None or height < width
        empty_plan(&self.plan, height + width, &self.scratch)
        if prices is None and height <= width:
            return True
        cdef double* keeping = <double*>borrow(&self.scratch, height, sizeof(double))
        cdef double price = 0
        cdef Column each = Column(<const char*>&price, height, 0)
        if isinstance(prices, float) or (type(prices) is int and abs(prices) <= 2**53):
            price = prices
            self.has_floats |= type(prices) is not int
        elif prices is not None:
            each = column(prices, float64)
            self.has_floats = True
        if not each.start or each.length != height:
            return False
        for row in range(height):
            keeping[row] = (<const double*>(each.start + row * each.stride))[0]
            if not isfinite(keeping[row]):
                return False
        self.asked.keeping = keeping
        return True

    def set_amounts(self, limits, int digits, bint may_keep, bint may_lack, amount):
        """Makes it a transportation problem. The limits are Python's integers, below 2**120."""
        cdef exact_t* limit = self.make_limits(digits, may_keep, may_lack)
        cdef Py_ssize_t line
        for line in range(self.asked.matrix.height + self.asked.matrix.width):
            limit[line] = exact_integer(limits[line])
        self.asked.amount = -1 if amount is None else exact_integer(amount)

    cdef exact_t* make_limits(self, int digits, bint may_keep, bint may_lack) except NULL:
        cdef int32_t lines = self.asked.matrix.height + self.asked.matrix.width
        cdef exact_t* limit = <exact_t*>borrow(&self.scratch, lines, sizeof(exact_t))
        self.asked.limit, self.flow_digits, self.asked.may_lack = limit, digits, may_lack
        if not may_keep:
            self.asked.keeping = NULL
        return limit

    def set_start(self, rows, columns, bytes potential):
        """The pairs must lie in the matrix, and there must be a finite double for each node."""
        self.set_plan(&self.start, rows, columns, potential)

    cdef int set_plan(self, ShippingPlan* plan, rows, columns, bytes potential) except -1:
        cdef int64_t lines = self.asked.matrix.height + self.asked.matrix.width, index
        cdef Column row = column(rows, int64), other = column(columns, int64)
        assert len(potential) == 8 * (lines + 2)
        assert row.length == other.length == len(rows) == len(columns)
        empty_plan(plan, max(lines, row.length), &self.scratch)
        memcpy(plan.potential, <char*>potential, len(potential))
        for index in range(row.length):
            plan.used[index] = Shipment(entry(row, index), entry(other, index), 1)
        plan.count = row.length
        return 0

    cdef object exact_cost(self):
        cdef const Shipping* asked = &self.asked
        cdef ExactTotal total = ExactTotal.__new__(ExactTotal)
        cdef int32_t height = asked.matrix.height, index
        cdef Shipment each
        for each in self.plan.used[:self.plan.count]:
            total.add(each.amount, cost_at(&asked.matrix, each.row, each.column), asked.bits)
        cdef exact_t* kept
        cdef exact_t run = 0
        if asked.keeping:
            kept = <exact_t*>borrow(&self.scratch, height, sizeof(exact_t))
            for index in range(height):
                kept[index] = asked.limit[index] if asked.limit else 1
            for each in self.plan.used[:self.plan.count]:
                kept[each.row] -= each.amount
            for index in range(height):  # rows with one price are added together
                run += kept[index]
                if index + 1 == height or asked.keeping[index + 1] != asked.keeping[index]:
                    total.add(run, asked.keeping[index], 53)
                    run = 0
        return total.value(self.flow_digits, self.has_floats or self.tolerance > 0)

    cdef bytes potential_bytes(self):
        cdef int64_t nodes = self.asked.matrix.height + self.asked.matrix.width + 2
        return PyBytes_FromStringAndSize(<char*>self.plan.potential, nodes * sizeof(double))

    cdef tuple used_lines(self):
        rows, columns = empty(self.plan.count, int64), empty(self.plan.count, int64)
        cdef int64_t* row = <int64_t*>address(rows)
        cdef int64_t* column = <int64_t*>address(columns)
        cdef int32_t index
        for index in range(self.plan.count):
            row[index], column[index] = self.plan.used[index].row, self.plan.used[index].column
        return rows, columns


cpdef Question read(matrix, bint maximize, prices):
    """Gives None unless the matrix is a plain array of numbers that doubles hold, and not empty."""
    cdef Question question = read_values(matrix, 2)
    return question if question is not None and question.set_terms(maximize, prices) else None


def read_stored(int32_t width, first, columns, values, bint maximize, prices):
    """The same for a sparse matrix, by rows, with positions in int64 and columns in int32."""
    cdef Question question = read_values(values, 1)
    if question is None:
        return None
    question.arrays = question.arrays, first, columns
    question.asked.matrix.height, question.asked.matrix.width = len(first) - 1, width
    question.asked.matrix.first = <int64_t*>address(first)
    question.asked.matrix.column = <int32_t*>address(columns)
    return question if question.set_terms(maximize, prices) else None


cdef Question read_values(values, int dimensions):
    if type(values) is not ndarray:
        return None
    cdef Question question = Question.__new__(Question)
    question.asked.bits, question.has_floats = 53, True
    dtype = values.dtype
    if dtype is not float64:
        if values.size > MAX_ARCS:
            return None
        if dtype.kind in "biu":
            question.has_floats = False
            if dtype.itemsize > 4 and magnitude(values) > 2**53:
                return None
        elif dtype.char == "f":
            question.asked.bits = 24
        elif dtype.char != "d":
            return None
        values = values.astype(float64, "C")
    cdef Py_buffer view
    PyObject_GetBuffer(values, &view, PyBUF_STRIDES)
    cdef Py_ssize_t size = view.len // sizeof(double), height = view.shape[0] if view.ndim else 0
    cdef bint is_plain = PyBuffer_IsContiguous(&view, b"C") and <size_t>view.buf % 8 == 0
    cdef bint fits = view.ndim == dimensions and 0 < size
    question.asked.matrix.cost = <double*>view.buf
    PyBuffer_Release(&view)
    cdef Py_ssize_t lines = (height + size // height) if fits and dimensions == 2 else 0
    if not fits or size + lines > MOST_ENTRIES or lines >= MOST_LINES:
        return None
    if not is_plain:
        values = values.copy()
        question.asked.matrix.cost = <double*>address(values)
    question.arrays = values
    question.asked.matrix.height, question.asked.matrix.width = height, size // height
    return question

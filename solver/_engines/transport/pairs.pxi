# A partial assignment with its prices, for a matrix that is full or sparse.
#
# A matched row has the column of its least cost − price. Prices only fall, and only those of
# matched columns, so the free ones keep the price of 0 that they need if they are to stay free.
# A row that may stay out has in effect one more column, of its own.
#
# A matrix that is higher than wide is transposed, and its rows' prices go into the costs.
#
# Needs
#   workspace.pxi  Workspace, doubles, indices

cdef enum:
    STAYS_OUT = -2

cdef double STEEPEST_BID = 2.0**16  # times the dearest cost bid for; more would blur the prices

cdef struct Settled:  # one step of a search
    int32_t row       # which was scanned
    int32_t column    # which was then the nearest
    double base       # the row's distance, less its dual
    double distance
    double price

cdef struct Matching:
    Workspace* space
    int32_t height        # no more than the width
    int32_t width
    const double* cost
    const double* out     # height: the price of staying out, or NULL
    double* price         # width
    int32_t* column_of    # height: or NONE, or STAYS_OUT
    int32_t* row_of       # width: or NONE
    double* taken         # width: 0 if free, else -inf, which hides a column from a scan
    double* distance      # width
    Settled* settled      # height + 1
    double dearest        # of the costs bid for


cdef int empty_matching(Matching* it, const Shipping* asked, Workspace* space) except -1 nogil:
    cdef int32_t height = asked.matrix.height, width = asked.matrix.width, row
    cdef double* out = NULL
    it.space, it.cost, it.dearest = space, asked.matrix.cost, 0
    it.height, it.width = min(height, width), max(height, width)
    if asked.keeping and asked.may_lack:
        out = doubles(space, it.height, 0)
        for row in range(0 if height > width else height):
            out[row] = asked.sign * asked.keeping[row]
    it.out, it.distance = out, doubles(space, it.width, INFINITY)
    it.price, it.taken = doubles(space, it.width, 0), doubles(space, it.width, 0)
    it.column_of, it.row_of = indices(space, it.height, NONE), indices(space, it.width, NONE)
    return 0


cdef inline void pair_up(Matching* it, int32_t row, int32_t column) noexcept nogil:
    it.column_of[row], it.row_of[column], it.taken[column] = column, row, -INFINITY


cdef inline int32_t place_bid(Matching* it, int32_t row, Least best, double cost) noexcept nogil:
    """A row outbids another by what its second choice would cost more. Gives that row, or NONE.

    A row that cannot bid is left for a search.
    """
    if it.out:
        if it.out[row] <= best.value:
            it.column_of[row] = STAYS_OUT
            return NONE
        best.second = min(best.second, it.out[row])
    if not isfinite(best.value):
        return NONE
    cdef int32_t rival = it.row_of[best.place]
    it.dearest = max(it.dearest, fabs(cost))
    if rival != NONE:
        if not 0 < best.second - best.value <= STEEPEST_BID * it.dearest:
            return NONE
        it.price[best.place] -= best.second - best.value
        it.column_of[rival] = NONE
    pair_up(it, row, best.place)
    return rival


cdef void write_matching(
    const Matching* it, const double* paid, const Shipping* asked, ShippingPlan* plan
) noexcept nogil:
    """Fills in the plan for the matrix as given. `paid` has the cost of each row's entry."""
    cdef int32_t height = asked.matrix.height, width = asked.matrix.width, row, column
    cdef bint is_turned = height > width
    cdef double* of_rows = plan.potential + (height if is_turned else 0)
    cdef double* of_columns = plan.potential + (0 if is_turned else height)
    cdef double side = -1 if is_turned else 1
    cdef double[2] duals  # if matched and if not; a branch could not be predicted
    cdef int32_t count = 0
    for row in range(it.height):
        column = it.column_of[row]
        duals[0] = paid[row] - it.price[max(column, 0)]
        duals[1] = it.out[row] if it.out else 0
        of_rows[row] = -side * duals[column < 0]
    for column in range(it.width):
        of_columns[column] = side * it.price[column]
    plan.potential[height + width] = plan.potential[height + width + 1] = 0
    for row in range(height):
        if is_turned:
            plan.potential[row] -= asked.sign * asked.keeping[row]
        column = it.row_of[row] if is_turned else it.column_of[row]
        plan.used[count] = Shipment(row, column, 1)
        count += column >= 0
    plan.count = count

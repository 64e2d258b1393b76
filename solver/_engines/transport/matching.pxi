# The assignment problem in doubles, on a full matrix (Jonker and Volgenant 1987). Rows first bid
# for columns, and each that is left then finds a shortest augmenting path.
#
# Needs
#   multiscale.pxi  coarse_start
#   pairs.pxi       Matching, STAYS_OUT, Settled, empty_matching, pair_up, place_bid, write_matching
#   workspace.pxi   Workspace, copy_costs, indices, least_reduced, relax_row, spend, two_least

cdef enum:
    BIDS_A_ROW = 6  # on average. Unbounded, they can go on for as long as the costs have digits.
    LARGE_SQUARE = 400


cdef int solve_assignment(
    const Shipping* asked, const ShippingPlan* start, ShippingPlan* plan, Workspace* space
) except -1 nogil:
    """Fills in the plan, in the order of the rows. Gives False if it finds none."""
    cdef Matching it
    load_matching(&it, asked, space)
    cdef bint must_fill = it.height == it.width and not it.out
    cdef int32_t row
    if start:
        resume_matching(&it, asked, start, must_fill)
    elif not must_fill:
        take_first_choices(&it)
    elif not take_coarse_prices(&it):
        reduce_each_column(&it)
    bid_for_columns(&it)
    for row in range(it.height):
        if it.column_of[row] == NONE and not augment_matching(&it, row):
            return False
    for row in range(it.height):
        it.distance[row] = costs_of(&it, row)[max(it.column_of[row], 0)]
    write_matching(&it, it.distance, asked, plan)
    return True


cdef int load_matching(Matching* it, const Shipping* asked, Workspace* space) except -1 nogil:
    cdef int64_t height = asked.matrix.height, width = asked.matrix.width, row, column
    cdef bint is_turned = height > width
    empty_matching(it, asked, space)
    it.settled = <Settled*>borrow(&space.scratch, it.height + 1, sizeof(Settled))
    if not is_turned and asked.sign > 0:
        return 0
    cdef double* copy = <double*>borrow(&space.scratch, height * width, sizeof(double))
    copy_costs(asked, copy, 1 if is_turned else width, height if is_turned else 1)
    for column in range(width if is_turned and asked.may_lack else 0):
        for row in range(height):
            copy[column * height + row] -= asked.sign * asked.keeping[row]
    it.cost = copy
    return 0


cdef int take_coarse_prices(Matching* it) except -1 nogil:
    """Prices the columns of a large square by a coarser problem. Gives False if there is none."""
    if it.height < LARGE_SQUARE:
        return False
    cdef exact_t* ones = <exact_t*>borrow(&it.space.scratch, 2 * it.height, sizeof(exact_t))
    cdef CostMatrix matrix = CostMatrix(it.height, it.width, it.cost, NULL, NULL)
    cdef ShippingPlan coarse
    cdef int32_t line
    for line in range(2 * it.height):
        ones[line] = 1
    if not coarse_start(&matrix, ones, &coarse, it.space):
        return False
    memcpy(it.price, &coarse.potential[it.height], it.width * sizeof(double))
    return True


cdef inline const double* costs_of(const Matching* it, int32_t row) noexcept nogil:
    return &it.cost[<int64_t>row * it.width]


cdef inline double net_cost(const Matching* it, int32_t row, int32_t column) noexcept nogil:
    return costs_of(it, row)[column] - it.price[column]


cdef vectorised_int reduce_each_column(Matching* it) noexcept nogil:
    """Prices each column at its least cost."""
    cdef double* price = it.price
    cdef const double* cost
    cdef int64_t row, column, width = it.width
    for column in range(width):
        price[column] = INFINITY
    for row in range(it.height):
        cost = costs_of(it, row)
        for column in range(width):
            price[column] = cost[column] if cost[column] < price[column] else price[column]
    return 0


cdef int resume_matching(
    Matching* it, const Shipping* asked, const ShippingPlan* start, bint must_fill
) except -1 nogil:
    """Takes the prices of a warm start, and those of its pairs that they still bear out."""
    cdef int32_t index, row, column, count = 0
    cdef bint is_turned = asked.matrix.height > asked.matrix.width
    cdef double price, least
    for column in range(it.width):
        price = start.potential[it.height + column]
        if is_turned:
            price = -start.potential[column] - asked.sign * asked.keeping[column]
        it.price[column] = price if must_fill else min(price, 0)
    for index in range(start.count):
        row, column = start.used[index].row, start.used[index].column
        if is_turned:
            row, column = column, row
        least = least_reduced(costs_of(it, row), it.price, it.width).value
        least = min(least, it.out[row]) if it.out else least
        least += 2.0**-50 * (fabs(least) + fabs(it.price[column]))
        if it.column_of[row] == it.row_of[column] == NONE:
            if net_cost(it, row, column) <= least < INFINITY:
                pair_up(it, row, column)
    if must_fill:
        return 0

    # A free column goes back to the price of 0, which may draw rows away and so free others.
    cdef int32_t* freed = indices(it.space, it.width, NONE)
    for column in range(it.width):
        freed[count] = column
        count += it.row_of[column] == NONE and it.price[column] < 0
    while count:
        count -= 1
        index, it.price[freed[count]] = freed[count], 0
        for row in range(it.height):
            column = it.column_of[row]
            if column >= 0 and net_cost(it, row, index) < net_cost(it, row, column):
                it.column_of[row], it.row_of[column], it.taken[column] = NONE, NONE, 0
                freed[count] = column
                count += 1
    return 0


cdef int take_first_choices(Matching* it) except -1 nogil:
    """Gives each row its best column if that is free, or lets it stay out if that is better.

    The scans come first and the choices after, so that no scan waits for a branch.
    """
    cdef int32_t row, index, count = 0
    cdef Least best
    for row in range(it.height):
        best = least_reduced(costs_of(it, row), it.price, it.width)
        it.settled[count].row, it.settled[count].column = row, best.place
        count += best.value < (it.out[row] if it.out else INFINITY)
        it.column_of[row] = STAYS_OUT if it.out else NONE
    for index in range(count):
        row = it.settled[index].row
        it.column_of[row] = NONE
        if it.row_of[it.settled[index].column] == NONE:
            pair_up(it, row, it.settled[index].column)
    return spend(it.space, <int64_t>it.height * it.width)


cdef int bid_for_columns(Matching* it) except -1 nogil:
    """Augmenting row reduction."""
    cdef int32_t* waiting = <int32_t*>borrow(&it.space.scratch, it.height, sizeof(int32_t))
    cdef int32_t row, rival, index, count = 0, outbid
    cdef int64_t bids_left = BIDS_A_ROW * <int64_t>it.height
    cdef Least best
    for row in range(it.height):
        waiting[count] = row
        count += it.column_of[row] == NONE
    while count and bids_left > 0:
        outbid, bids_left = 0, bids_left - count
        for index in range(count):
            row = waiting[index]
            best = two_least(costs_of(it, row), it.price, it.width)
            rival = place_bid(it, row, best, costs_of(it, row)[best.place])
            waiting[outbid] = rival
            outbid += rival != NONE
        spend(it.space, <int64_t>count * it.width)
        count = outbid
    return 0


cdef int augment_matching(Matching* it, int32_t row) except -1 nogil:
    """Dijkstra's search from a free row, over the columns. Gives False if it finds no way."""
    cdef int32_t step = 0, leaver = NONE, column, index
    cdef double base = 0, reach = INFINITY, way_out = INFINITY
    cdef Least near, free
    for column in range(it.width):
        it.distance[column] = INFINITY
    while True:
        near = relax_row(costs_of(it, row), it.price, base, it.distance, it.width)
        if it.out and base + it.out[row] < way_out:
            way_out, leaver = base + it.out[row], step
        if near.value <= reach and it.row_of[near.place] != NONE:  # a tie: a free column ends it
            free = least_reduced(it.distance, it.taken, it.width)
            near = free if free.value <= near.value else near
        column, reach = near.place, min(near.value, way_out)
        it.settled[step] = Settled(row, column, base, reach, it.price[column])
        if way_out <= near.value or it.row_of[column] == NONE or not isfinite(reach):
            break
        row, step = it.row_of[column], step + 1
        base = reach - net_cost(it, row, column)
        it.price[column], it.distance[column] = -INFINITY, INFINITY
    if not isfinite(reach):
        return False
    for index in range(step):
        column = it.settled[index].column
        it.price[column] = it.settled[index].price - (reach - it.settled[index].distance)
    spend(it.space, <int64_t>(step + 1) * it.width)
    if way_out <= near.value:
        it.column_of[it.settled[leaver].row], step = STAYS_OUT, leaver - 1
    flip_path(it, step)
    return True


cdef inline void flip_path(Matching* it, int32_t step) noexcept nogil:
    """Follows the path back from a step's column. A scan is quicker for not noting who offered."""
    cdef Settled end
    cdef Settled* offer
    while step >= 0:
        end, offer = it.settled[step], &it.settled[step]
        while step and costs_of(it, offer.row)[end.column] - end.price + offer.base != end.distance:
            step, offer = step - 1, offer - 1
        pair_up(it, offer.row, end.column)
        step -= 1

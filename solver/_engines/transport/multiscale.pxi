# A warm start for a large transportation problem, from the optimum of a coarser one in which
# similar rows have merged, and similar columns.
#
# Needs
#   grouping.pxi        COARSEST, Grouping, MERGED, group_lines, member, scattered
#   transportation.pxi  solve_balanced
#   workspace.pxi       Workspace, doubles, indices, least_reduced, relax_row

from libc.string cimport memset

cdef enum:
    FEW_ENTRIES = 20000  # a smaller matrix is quicker to solve from nothing
    TALL = 16            # rows for each column


cdef int coarse_start(
    const CostMatrix* matrix, const exact_t* limit, ShippingPlan* start, Workspace* space
) except -1 nogil:
    """Fills in a warm start. Gives False if no lines are alike, or the coarse problem fails."""
    cdef int32_t height = matrix.height, width = matrix.width, row, column, index
    if <int64_t>height * width < FEW_ENTRIES:
        return False
    cdef Grouping rows, columns
    group_lines(&rows, matrix.cost, height, width, width, 1, space)
    if rows.size == 1 and height > max(TALL * <int64_t>width, COARSEST):
        return sampled_start(matrix, limit, start, space)
    group_lines(&columns, matrix.cost, width, 1, height, width, space)
    if rows.size == 1 and columns.size == 1:
        return False
    cdef int32_t lines = rows.groups + columns.groups
    cdef exact_t* amount = <exact_t*>borrow(&space.scratch, lines, sizeof(exact_t))
    cdef double* cost = doubles(space, <int64_t>rows.groups * columns.groups, 0)
    cdef const double* costs
    cdef double* merged
    memset(amount, 0, lines * sizeof(exact_t))
    for index in range(height):
        amount[index // rows.size] += limit[rows.order[index]]
    for index in range(width):
        amount[rows.groups + index // columns.size] += limit[height + columns.order[index]]
    for row in range(rows.groups):
        merged = &cost[<int64_t>row * columns.groups]
        for index in range(MERGED):
            costs = &matrix.cost[<int64_t>member(&rows, row, index) * width]
            for column in range(columns.groups):
                merged[column] += costs[member(&columns, column, index)] / MERGED
    cdef CostMatrix coarse = CostMatrix(rows.groups, columns.groups, cost, NULL, NULL)
    cdef ShippingPlan plan
    empty_plan(&plan, lines, &space.scratch)
    if not solve_balanced(&coarse, amount, NULL, &plan, space):
        return False

    empty_plan(start, height + width, &space.scratch)
    share_out(&plan, &rows, &columns, limit, start, space)
    return extend_prices(matrix, &plan, &rows, &columns, &start.potential[height], space)


cdef int extend_prices(
    const CostMatrix* matrix,
    const ShippingPlan* coarse,
    const Grouping* rows,
    const Grouping* columns,
    double* price,
    Workspace* space,
) except -1 nogil:
    """Gives each column the price that its costs from the first row of each group allow."""
    cdef double* leaders = doubles(space, matrix.width, -INFINITY)
    cdef double* no_prices = doubles(space, matrix.width, 0)
    cdef const double* costs
    cdef int32_t row, column
    cdef double dual
    for column in range(matrix.width):
        price[column] = INFINITY
    for column in range(columns.groups):
        leaders[member(columns, column, 0)] = coarse.potential[rows.groups + column]
    for row in range(rows.groups):
        costs = &matrix.cost[<int64_t>member(rows, row, 0) * matrix.width]
        dual = least_reduced(costs, leaders, matrix.width).value
        if isfinite(dual):
            relax_row(costs, no_prices, -dual, price, matrix.width)
    for column in range(matrix.width):
        if not isfinite(price[column]):
            return False
    return True


cdef int sampled_start(
    const CostMatrix* matrix, const exact_t* limit, ShippingPlan* start, Workspace* space
) except -1 nogil:
    """Where rows far outnumber columns, one of every few prices the columns nearly as all would."""
    cdef int64_t height = matrix.height, width = matrix.width, group, row
    cdef int64_t groups = (height + MERGED - 1) // MERGED
    cdef exact_t* amount = <exact_t*>borrow(&space.scratch, groups + width, sizeof(exact_t))
    cdef double* cost = <double*>borrow(&space.scratch, groups * width, sizeof(double))
    memset(amount, 0, groups * sizeof(exact_t))
    memcpy(&amount[groups], &limit[height], width * sizeof(exact_t))
    for row in range(height):  # each row is its group's with a chance in step with its amount
        group = row // MERGED
        amount[group] += limit[row]
        if <double>limit[row] >= scattered(row) * <double>amount[group]:
            memcpy(&cost[group * width], &matrix.cost[row * width], width * sizeof(double))
    cdef CostMatrix sample = CostMatrix(groups, width, cost, NULL, NULL)
    cdef ShippingPlan plan
    empty_plan(&plan, groups + width, &space.scratch)
    if not solve_balanced(&sample, amount, NULL, &plan, space):
        return False
    empty_plan(start, height + width, &space.scratch)
    memcpy(&start.potential[height], &plan.potential[groups], width * sizeof(double))
    return True


cdef int share_out(
    const ShippingPlan* coarse,
    const Grouping* rows,
    const Grouping* columns,
    const exact_t* limit,
    ShippingPlan* fine,
    Workspace* space,
) except -1 nogil:
    """Fills each coarse shipment from the members of its two groups, one after another."""
    cdef int32_t height = rows.lines, index, row, column
    cdef exact_t* left = <exact_t*>borrow(&space.scratch, height + columns.lines, sizeof(exact_t))
    cdef int32_t* next_row = indices(space, rows.groups, 0)
    cdef int32_t* next_column = indices(space, columns.groups, 0)
    cdef Shipment each
    cdef exact_t amount
    memcpy(left, limit, (height + columns.lines) * sizeof(exact_t))
    for index in range(coarse.count):
        each = coarse.used[index]
        while each.amount:
            row = member(rows, each.row, next_row[each.row])
            column = member(columns, each.column, next_column[each.column])
            amount = min(each.amount, left[row], left[height + column])
            if amount:
                fine.used[fine.count] = Shipment(row, column, amount)
                fine.count += 1
            each.amount -= amount
            left[row] -= amount
            left[height + column] -= amount
            next_row[each.row] += not left[row]
            next_column[each.column] += not left[height + column]
    leaves_first(fine, height, height + columns.lines, space)
    return 0


cdef int leaves_first(
    ShippingPlan* plan, int32_t height, int32_t lines, Workspace* space
) except -1 nogil:
    """Orders a forest of shipments so that each is the last one left at one of its ends.

    Shipping all that is possible in that order gives the same amounts again. Cycles are dropped.
    """
    cdef int32_t* degree = indices(space, lines, 0)
    cdef int32_t* joined = indices(space, lines, 0)  # the exclusive or of a node's shipments
    cdef Shipment* ordered = <Shipment*>borrow(&space.scratch, lines, sizeof(Shipment))
    cdef int32_t index, node, leaf, count = 0
    for index in range(2 * plan.count):
        node = height + plan.used[index >> 1].column if index & 1 else plan.used[index >> 1].row
        degree[node] += 1
        joined[node] ^= index >> 1
    for node in range(lines):
        leaf = node
        while degree[leaf] == 1:
            index, degree[leaf] = joined[leaf], 0
            ordered[count], count = plan.used[index], count + 1
            leaf = height + plan.used[index].column if leaf < height else plan.used[index].row
            degree[leaf] -= 1
            joined[leaf] ^= index
    plan.used, plan.count = ordered, count
    return 0

# Gives the transportation simplex a balanced problem: the slack nodes become one more column and
# one more row. A full matrix that is much wider than high is transposed, since rows are cheap.
#
# Needs
#   multiscale.pxi      leaves_first
#   transportation.pxi  solve_balanced
#   workspace.pxi       Workspace, copy_costs, doubles, indices, to_minimise

cdef struct Padded:
    CostMatrix matrix
    exact_t* limit
    int32_t height   # with the slack row, if any, and before transposing
    int32_t width
    bint is_turned


cdef int solve_transport(
    const Shipping* asked, const ShippingPlan* start, ShippingPlan* plan, Workspace* space
) except -1 nogil:
    """Fills in the plan. Gives False if it finds none."""
    cdef int32_t height = asked.matrix.height, width = asked.matrix.width, node, index
    cdef Padded it
    pad_problem(&it, asked, space)
    cdef int32_t lines = it.height + it.width
    cdef ShippingPlan found, warm
    empty_plan(&found, lines, &space.scratch)
    cdef Shipment each
    cdef double side = -1 if it.is_turned else 1
    for node in range(lines):
        if it.limit[node] < 0:
            return False
    if start:
        pad_start(&warm, asked, &it, start, space)
    if not solve_balanced(&it.matrix, it.limit, &warm if start else NULL, &found, space):
        return False

    plan.count = 0
    for index in range(found.count):
        each = turned_back(&it, found.used[index])
        if each.row < height and each.column < width:
            plan.used[plan.count] = each
            plan.count += 1
    cdef double* rows = &found.potential[row_node(&it, 0)]
    cdef double* columns = &found.potential[column_node(&it, 0)]
    cdef double level = columns[width] if asked.keeping else rows[height] if asked.may_lack else 0
    for node in range(height):
        plan.potential[node] = side * (rows[node] - level)
    for node in range(width):
        plan.potential[height + node] = side * (columns[node] - level)
    plan.potential[height + width] = 0
    plan.potential[height + width + 1] = side * (rows[height] - level) if asked.amount >= 0 else 0
    return True


cdef inline int32_t row_node(const Padded* it, int32_t row) noexcept nogil:
    return it.width + row if it.is_turned else row


cdef inline int32_t column_node(const Padded* it, int32_t column) noexcept nogil:
    return column if it.is_turned else it.height + column


cdef inline Shipment turned_back(const Padded* it, Shipment each) noexcept nogil:
    return Shipment(each.column, each.row, each.amount) if it.is_turned else each


cdef int pad_problem(Padded* it, const Shipping* asked, Workspace* space) except -1 nogil:
    cdef int32_t height = asked.matrix.height, width = asked.matrix.width, line
    it.height, it.width = height + asked.may_lack, width + (asked.keeping != NULL)
    it.is_turned = not asked.matrix.first and width > 2 * <int64_t>height
    it.matrix = asked.matrix
    if it.is_turned or asked.may_lack or asked.keeping:
        if asked.matrix.first:
            pad_stored(asked, it, space)
        else:
            pad_full(asked, it, space)

    it.limit = <exact_t*>borrow(&space.scratch, it.height + it.width, sizeof(exact_t))
    cdef exact_t supply = 0, demand = 0, shipped = asked.amount
    for line in range(height):
        it.limit[row_node(it, line)] = asked.limit[line]
        supply += it.limit[row_node(it, line)]
    for line in range(width):
        it.limit[column_node(it, line)] = asked.limit[height + line]
        demand += it.limit[column_node(it, line)]
    # Where any amount will do, the slack nodes trade the rest. One spare unit keeps them joined.
    if shipped < 0:
        shipped = supply if not asked.keeping else -1 if asked.may_lack else demand
    if asked.keeping:
        it.limit[column_node(it, width)] = supply - shipped
    if asked.may_lack:
        it.limit[row_node(it, height)] = demand - shipped
    return 0


cdef int pad_full(const Shipping* asked, Padded* it, Workspace* space) except -1 nogil:
    cdef int64_t height = asked.matrix.height, width = asked.matrix.width, line
    cdef int64_t down = 1 if it.is_turned else it.width, across = it.height if it.is_turned else 1
    cdef double* cost = <double*>borrow(&space.scratch, it.height, it.width * sizeof(double))
    copy_costs(asked, cost, down, across)
    for line in range(height if asked.keeping else 0):
        cost[line * down + width * across] = asked.sign * asked.keeping[line]
    for line in range(it.width if asked.may_lack else 0):
        cost[height * down + line * across] = INFINITY if line == width and asked.amount >= 0 else 0
    it.matrix = CostMatrix(it.height, it.width, cost, NULL, NULL)
    if it.is_turned:
        it.matrix.height, it.matrix.width = it.width, it.height
    return 0


cdef int pad_stored(const Shipping* asked, Padded* it, Workspace* space) except -1 nogil:
    cdef const CostMatrix* given = &asked.matrix
    cdef int64_t room = stored_entries(given) + it.height + it.width, count = 0, line, place
    cdef int64_t* first = <int64_t*>borrow(&space.scratch, it.height + 1, sizeof(int64_t))
    cdef double* cost = doubles(space, room, 0)
    cdef int32_t* column = indices(space, room, given.width)
    for line in range(given.height):
        first[line] = count
        for place in range(given.first[line], given.first[line + 1]):
            cost[count] = to_minimise(given.cost[place], asked.sign)
            column[count], count = given.column[place], count + 1
        if asked.keeping:
            cost[count], count = asked.sign * asked.keeping[line], count + 1
    first[given.height] = count
    for line in range(it.width - (asked.amount >= 0) if asked.may_lack else 0):
        column[count], count = line, count + 1
    first[it.height] = count
    it.matrix = CostMatrix(it.height, it.width, cost, first, column)
    return 0


cdef int pad_start(
    ShippingPlan* warm,
    const Shipping* asked,
    const Padded* it,
    const ShippingPlan* start,
    Workspace* space,
) except -1 nogil:
    """Fills in a warm start whose shipments include what is left for the slack nodes."""
    cdef int32_t height = asked.matrix.height, width = asked.matrix.width, line, index
    cdef int32_t lines = it.height + it.width
    empty_plan(warm, start.count + lines, &space.scratch)
    cdef const double* potential = start.potential
    cdef double side = -1 if it.is_turned else 1
    for line in range(it.height):
        index = line if line < height else height + width + 1
        warm.potential[row_node(it, line)] = side * potential[index]
    for line in range(it.width):
        warm.potential[column_node(it, line)] = side * potential[height + line]
    for index in range(start.count):
        warm.used[index] = turned_back(it, start.used[index])
    warm.count = start.count
    for line in range(height if asked.keeping else 0):
        if potential[line] == -asked.sign * asked.keeping[line]:
            warm.used[warm.count] = turned_back(it, Shipment(line, width, 0))
            warm.count += 1
    for line in range(width if asked.may_lack else 0):
        if potential[height + line] == potential[height + width + 1]:
            warm.used[warm.count] = turned_back(it, Shipment(height, line, 0))
            warm.count += 1
    leaves_first(warm, it.matrix.height, lines, space)
    return 0

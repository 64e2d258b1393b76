# The passes of matrix_floats.pxi over the arcs of a matrix. They find the least reduced cost, and
# list the arcs that are tight.
#
# Needs
#   matrix_ties.pxi  TightArc

cdef extern from * nogil:
    """
    #if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
    #define vectorised_audit __attribute__((target_clones("avx2", "default"))) int
    #else
    #define vectorised_audit int
    #endif
    #pragma GCC diagnostic ignored "-Wattributes" /* Cython gives that type to a variable too */
    """
    ctypedef int vectorised_audit
    void fetch_early "__builtin_prefetch"(const void* address)
    int lowest_bit "__builtin_ctzll"(uint64_t mask)

cdef enum:
    CACHED_ENTRIES = 1 << 16

cdef double[2] SCALE_BY = [0, 1]  # in place of a branch that could not be predicted
cdef uint64_t[64] SINGLE_BIT
for exponent in range(64):
    SINGLE_BIT[exponent] = <uint64_t>1 << <int>exponent

cdef struct Marked:
    int32_t row
    int32_t block    # the column of the lowest bit
    uint64_t marks

cdef struct Audit:
    const Shipping* asked
    const double* potential
    int32_t taker    # the slack nodes
    int32_t giver
    double error     # how far below 0 a reduced cost may be
    double margin    # from here up, an arc is not tight
    double worst     # the least reduced cost so far, or 0
    TightArc* arcs
    int64_t count    # of the tight entries; only the first `room` are kept
    int64_t room
    int64_t ties     # those of them that are within the error of 0


cdef inline double reduced_cost_of(const Audit* audit, TightArc arc) noexcept nogil:
    return arc.cost - (audit.potential[arc.head] - audit.potential[arc.tail])


cdef inline TightArc slack_arc(const Audit* audit, int32_t node) noexcept nogil:
    if node < audit.asked.matrix.height:
        return TightArc(node, audit.taker, audit.asked.sign * audit.asked.keeping[node])
    return TightArc(audit.giver, node, 0)


cdef inline TightArc used_arc(const Audit* audit, Shipment each) noexcept nogil:
    cdef const CostMatrix* matrix = &audit.asked.matrix
    cdef double cost = audit.asked.sign * cost_at(matrix, each.row, each.column)
    return TightArc(each.row, matrix.height + each.column, cost)


cdef inline bint has_slack_arc(const Audit* audit, int32_t node) noexcept nogil:
    return audit.asked.keeping != NULL if node < audit.asked.matrix.height else audit.asked.may_lack


cdef void audit_slack_arcs(Audit* audit, const exact_t* left, int32_t* leader) noexcept nogil:
    """Also starts the forest, in which each tight one joins its node to a slack node."""
    cdef int32_t node, height = audit.asked.matrix.height
    for node in range(audit.taker + 2):
        leader[node] = node
    if audit.asked.keeping:
        audit_slack_side(audit, 0, height, left, leader)
    if audit.asked.may_lack:
        audit_slack_side(audit, height, audit.taker, left, leader)


cdef inline void audit_slack_side(
    Audit* audit, int32_t first, int32_t end, const exact_t* left, int32_t* leader
) noexcept nogil:
    cdef const double* potential = audit.potential
    cdef const double* keeping = audit.asked.keeping
    cdef int32_t node, slack = audit.giver if first else audit.taker
    cdef double reduced, sign = audit.asked.sign, level = potential[slack], margin = audit.margin
    cdef double lowest = audit.worst, highest_used = 0
    for node in range(first, end):
        reduced = level - potential[node]
        reduced = reduced if first else sign * keeping[node] - reduced
        lowest = min(lowest, reduced)
        highest_used = max(highest_used, SCALE_BY[left[node] != 0] * min(reduced, 1e308))
        leader[node] = slack if reduced < margin else node
    audit.worst = min(lowest, -highest_used)


cdef bint audit_used_entries(Audit* audit, const ShippingPlan* plan) noexcept nogil:
    """Flow can be taken back, so they must not be positive either. Says whether all are allowed."""
    cdef int32_t index
    cdef TightArc arc
    for index in range(plan.count):
        arc = used_arc(audit, plan.used[index])
        if not isfinite(arc.cost):
            return False
        audit.worst = min(audit.worst, -reduced_cost_of(audit, arc))
    return True


cdef int audit_entries(Audit* audit, int64_t room, Scratch* scratch) except -1 nogil:
    """Lists the tight ones, and leaves room for `list_other_arcs`."""
    cdef const CostMatrix* matrix = &audit.asked.matrix
    cdef int32_t row
    cdef int64_t place
    audit.arcs = <TightArc*>borrow(scratch, room + 3 * <int64_t>audit.taker + 2, sizeof(TightArc))
    audit.room, audit.count, audit.ties = room, 0, 0
    if not matrix.first:
        return audit_full_rows(audit)
    for row in range(matrix.height):
        for place in range(matrix.first[row], matrix.first[row + 1]):
            audit_entry(audit, row, matrix.column[place], matrix.cost[place])
    return 0


cdef vectorised_audit audit_full_rows(Audit* audit) noexcept nogil:
    """Marks the entries that may be tight, 64 at a time, and looks at them in batches."""
    cdef int64_t height = audit.asked.matrix.height, width = audit.asked.matrix.width
    cdef const double* price = &audit.potential[height]
    cdef const double* costs
    cdef double sign = audit.asked.sign, bar
    cdef int64_t step, row, block, index, count = 0
    cdef Marked[64] batch
    cdef uint64_t marks
    for step in range(height):  # the last rows of a large matrix are still in the cache
        row = height - 1 - step if height * width > CACHED_ENTRIES else step
        costs = &audit.asked.matrix.cost[row * width]
        bar = 2 * audit.margin - audit.potential[row]  # twice, so that rounding hides no tight arc
        for block in range(0, width, 64):
            marks = 0
            for index in range(8):
                fetch_early(<const void*>(<size_t>&costs[block] + 2048 + 64 * index))
            for index in range(min(width - block, 64)):
                marks |= SINGLE_BIT[index] & -<uint64_t>(
                    sign * costs[block + index] < price[block + index] + bar
                )
            batch[count] = Marked(row, block, marks)
            count += marks != 0
            if count == 64:
                audit_marked(audit, batch, count)
                count = 0
    audit_marked(audit, batch, count)
    return 0


cdef inline void audit_marked(Audit* audit, const Marked* batch, int64_t count) noexcept nogil:
    cdef Audit it = audit[0]
    cdef Marked each
    cdef int32_t column
    cdef int64_t index
    for index in range(count):
        each = batch[index]
        while each.marks:
            column, each.marks = each.block + lowest_bit(each.marks), each.marks & (each.marks - 1)
            audit_entry(&it, each.row, column, cost_at(&it.asked.matrix, each.row, column))
    audit[0] = it


cdef inline void audit_entry(Audit* audit, int32_t row, int32_t column, double cost) noexcept nogil:
    cdef TightArc arc = TightArc(row, audit.asked.matrix.height + column, audit.asked.sign * cost)
    cdef double reduced = reduced_cost_of(audit, arc)
    if reduced < audit.margin and (audit.asked.sign > 0 or isfinite(cost)):  # -inf is refused
        audit.arcs[min(audit.count, audit.room)] = arc
        audit.count += 1
        audit.ties += reduced <= audit.error
        audit.worst = min(audit.worst, reduced)


cdef void list_other_arcs(
    Audit* audit, const ShippingPlan* plan, const exact_t* left
) noexcept nogil:
    """Adds to the tight entries the tight slack arcs, and the reverse of each arc that is used."""
    cdef int32_t index
    cdef TightArc arc
    for index in range(audit.taker):
        if has_slack_arc(audit, index):
            audit.arcs[audit.count] = arc = slack_arc(audit, index)
            audit.count += reduced_cost_of(audit, arc) < audit.margin
            audit.arcs[audit.count] = TightArc(arc.head, arc.tail, -arc.cost)
            audit.count += left[index] != 0
    for index in range(plan.count):
        arc = used_arc(audit, plan.used[index])
        audit.arcs[audit.count] = TightArc(arc.head, arc.tail, -arc.cost)
        audit.count += 1

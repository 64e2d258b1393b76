# The exact part of the check of a matrix in doubles, for ties that floats cannot decide.
#
# Each cost becomes its decimal, in 128 bits. A search moves the potentials by the few last digits
# that floats got wrong, and is not trusted: `holds_exactly` decides.

from libc.math cimport floor, log10, pow

cdef struct TightArc:  # its reduced cost must not be negative, and is near 0
    int32_t tail
    int32_t head
    double cost

cdef enum:
    SEARCH_PASSES = 64  # the search gives up after this many looks at each arc, on average


cdef int ties_hold(
    const Shipping* asked,
    const TightArc* arcs,
    int64_t count,
    const double* potential,
    double largest,
    double allowance,
    Scratch* scratch,
) except -1 nogil:
    """Says whether exact potentials within `allowance` of these leave no arc negative."""
    cdef int32_t lines = asked.matrix.height + asked.matrix.width, node
    if not 1e-100 < largest < 1e30:
        return False
    cdef int digits = <int>floor(35 - log10(largest))
    cdef double scale = pow(10, digits)
    cdef exact_t* cost = <exact_t*>borrow(scratch, count, sizeof(exact_t))
    cdef exact_t* exact = <exact_t*>borrow(scratch, lines + 2, sizeof(exact_t))
    if not convert_costs(arcs, count, lines, asked.bits, digits, cost):
        return False
    for node in range(lines + 2):
        exact[node] = <exact_t>(potential[node] * scale)
    lower_potentials(arcs, cost, count, exact, lines + 2, scratch)
    for node in range(lines + 2):
        if fabs(<double>exact[node] / scale - potential[node]) > allowance - 2.0**-50 * largest:
            return False
    return holds_exactly(arcs, cost, count, exact)


cdef bint holds_exactly(
    const TightArc* arcs, const exact_t* cost, int64_t count, const exact_t* potential
) noexcept nogil:
    cdef int64_t arc
    for arc in range(count):
        if cost[arc] + potential[arcs[arc].tail] < potential[arcs[arc].head]:
            return False
    return True


cdef bint convert_costs(
    const TightArc* arcs, int64_t count, int32_t lines, int bits, int digits, exact_t* cost
) noexcept nogil:
    """Fills in each cost times 10**digits. Says whether all of those are whole."""
    cdef int64_t arc, integer = 0
    cdef int places = 0, own_bits, last_bits = 0
    for arc in range(count):
        own_bits = bits if max(arcs[arc].tail, arcs[arc].head) < lines else 53
        if own_bits != last_bits or arcs[arc].cost != arcs[arc - 1].cost:
            places, last_bits = shortest_decimal(arcs[arc].cost, own_bits, &integer), own_bits
        if places == UNKNOWN_PLACES or (integer and not 0 <= digits - places <= MOST_TENS):
            return False
        cost[arc] = integer * POWER_OF_TEN[digits - places] if integer else 0
    return True


cdef int lower_potentials(
    const TightArc* arcs,
    const exact_t* cost,
    int64_t count,
    exact_t* potential,
    int32_t nodes,
    Scratch* scratch,
) except -1 nogil:
    """Bellman and Ford's search, with a queue."""
    cdef int32_t* first = <int32_t*>borrow(scratch, nodes, sizeof(int32_t))
    cdef int32_t* following = <int32_t*>borrow(scratch, count, sizeof(int32_t))
    cdef int32_t* queue = <int32_t*>borrow(scratch, nodes, sizeof(int32_t))
    cdef uint8_t* is_queued = <uint8_t*>borrow(scratch, nodes, 1)
    cdef int32_t arc, tail, head, front = 0, waiting = nodes
    cdef int64_t looks_left = SEARCH_PASSES * count
    for tail in range(nodes):
        first[tail], queue[tail], is_queued[tail] = -1, tail, True
    for arc in range(count):
        following[arc], first[arcs[arc].tail] = first[arcs[arc].tail], arc
    while waiting and looks_left > 0:
        tail, front, waiting = queue[front], front + 1 if front + 1 < nodes else 0, waiting - 1
        arc, is_queued[tail] = first[tail], False
        while arc >= 0:
            head = arcs[arc].head
            if potential[tail] + cost[arc] < potential[head]:
                potential[head] = potential[tail] + cost[arc]
                if not is_queued[head]:
                    queue[(front + waiting) % nodes], is_queued[head] = head, True
                    waiting += 1
            arc, looks_left = following[arc], looks_left - 1
    return 0

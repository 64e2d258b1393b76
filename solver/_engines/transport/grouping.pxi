# Finds rows of a matrix that are alike, or columns. Where costs are distances, those to a few
# landmarks serve as coordinates.
#
# Needs
#   workspace.pxi  Workspace, indices

from libc.stdint cimport uint32_t

cdef enum:
    LANDMARKS = 8
    MERGED = 4     # lines to a group
    SAMPLED = 16   # lines that show which direction is widest
    COARSEST = 64  # a side with no more lines than this is left as it is

cdef double ALIKE = 0.25  # the squared difference between neighbours, as a share of the variance

cdef struct Landmarked:
    double[2 * LANDMARKS] at  # the first half orders the lines, and the second tests that order

cdef struct Grouping:
    int32_t* order   # the lines, with similar ones side by side
    int32_t lines
    int32_t size     # of a group
    int32_t groups


cdef inline double scattered(uint32_t index) noexcept nogil:
    """Gives numbers from 0 to 1 by the golden ratio, which falls in step with no grid."""
    return <uint32_t>(index * 2654435769U) * 2.0**-32


cdef inline int32_t member(const Grouping* lines, int32_t group, int32_t index) noexcept nogil:
    return lines.order[min(group * lines.size + min(index, lines.size - 1), lines.lines - 1)]


cdef int group_lines(
    Grouping* found,
    const double* cost,
    int32_t lines,
    int64_t step,
    int32_t others,
    int64_t other_step,
    Workspace* space,
) except -1 nogil:
    """Groups the rows, or the columns. Lines that are not alike each stay on their own."""
    found[0] = Grouping(indices(space, lines, 0), lines, 1, lines)
    cdef int32_t line, mark, one, other
    for line in range(lines):
        found.order[line] = line
    if lines <= COARSEST:
        return 0
    cdef Landmarked* points = <Landmarked*>borrow(&space.scratch, lines, sizeof(Landmarked))
    cdef int64_t[2 * LANDMARKS] offset
    cdef double[2 * LANDMARKS] mean
    cdef double level, apart = 0, spread = 0
    for mark in range(2 * LANDMARKS):
        offset[mark] = <int64_t>(scattered(mark) * others) * other_step
        mean[mark] = 0
    for line in range(lines):
        level = 0
        for mark in range(2 * LANDMARKS):
            points[line].at[mark] = cost[line * step + offset[mark]]
            level += points[line].at[mark] / (2 * LANDMARKS)
        if not fabs(level) < 1e100:
            return 0
        for mark in range(2 * LANDMARKS):  # a line's own level decides nothing
            points[line].at[mark] -= level
            mean[mark] += points[line].at[mark] / lines
    order_by_halving(points, found.order, lines)
    for line in range(1, lines):
        one, other = found.order[line - 1], found.order[line]
        for mark in range(LANDMARKS, 2 * LANDMARKS):
            apart += (points[one].at[mark] - points[other].at[mark]) ** 2
            spread += (points[line].at[mark] - mean[mark]) ** 2
    if apart < ALIKE * spread:
        found.size, found.groups = MERGED, (lines + MERGED - 1) // MERGED
    return 0


cdef void order_by_halving(const Landmarked* points, int32_t* order, int32_t count) noexcept nogil:
    """The order of a k-d tree: each stretch is halved across its widest direction."""
    if count <= MERGED:
        return
    cdef double[LANDMARKS] low, high
    cdef const Landmarked* point
    cdef int32_t index, mark, widest = 0, half = (count // MERGED + 1) // 2 * MERGED
    for mark in range(LANDMARKS):
        low[mark], high[mark] = INFINITY, -INFINITY
    for index in range(min(count, SAMPLED)):
        point = &points[order[index * max(count // SAMPLED, 1)]]
        for mark in range(LANDMARKS):
            low[mark], high[mark] = min(low[mark], point.at[mark]), max(high[mark], point.at[mark])
    for mark in range(LANDMARKS):
        if high[mark] - low[mark] > high[widest] - low[widest]:
            widest = mark
    cdef int32_t first = 0, last = count - 1, left, right
    cdef double middle
    while first < last:  # Hoare's selection
        middle, left, right = points[order[half]].at[widest], first, last
        while left <= right:
            while points[order[left]].at[widest] < middle:
                left += 1
            while points[order[right]].at[widest] > middle:
                right -= 1
            if left <= right:
                order[left], order[right] = order[right], order[left]
                left, right = left + 1, right - 1
        first, last = left if right < half else first, right if half < left else last
    order_by_halving(points, order, half)
    order_by_halving(points, order + half, count - half)

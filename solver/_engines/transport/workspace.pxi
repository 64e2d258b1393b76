# What the engines for matrices of doubles share: scans of a row, the clock, and a working copy.

from cpython.exc cimport PyErr_CheckSignals
from cpython.ref cimport PyObject
from posix.time cimport CLOCK_MONOTONIC, clock_gettime, timespec

cdef extern from "row_scans.h" nogil:
    ctypedef struct Least:
        double value
        double second
        int32_t place

    enum: LANES
    bint has_wide_vectors
    void detect_vectors()
    Least with_offer(Least least, double value, int32_t place)
    Least least_reduced(const double* cost, const double* price, int32_t size)
    Least two_least(const double* cost, const double* price, int32_t size)
    void least_by_lane(const double* cost, const double* price, int32_t size, int32_t* places)
    Least relax_row(const double* cost, const double* price, double base, double* to, int32_t size)

detect_vectors()

cdef enum:
    WORK_BETWEEN_LOOKS = 1 << 20  # at the clock; the unit is an entry scanned
    TILE = 32

cdef struct Workspace:
    Scratch scratch
    PyObject* monitor  # or None
    int64_t work
    int64_t next_look
    double next_poll


cdef inline int spend(Workspace* space, int64_t work) except -1 nogil:
    """Reports work. Every long loop calls this, so that Ctrl-C and a time limit can stop it."""
    space.work += work
    return look_at_clock(space) if unlikely(space.work > space.next_look) else 0


cdef int look_at_clock(Workspace* space) except -1 nogil:
    cdef timespec time
    clock_gettime(CLOCK_MONOTONIC, &time)
    cdef double seconds = time.tv_sec + 1e-9 * time.tv_nsec
    space.next_look = space.work + WORK_BETWEEN_LOOKS
    if seconds >= space.next_poll:
        space.next_poll = seconds + 0.02
        with gil:
            PyErr_CheckSignals()
            if <object>space.monitor is not None:
                (<object>space.monitor).poll()
    return 0


cdef inline double* doubles(Workspace* space, size_t count, double value) except NULL nogil:
    cdef double* values = <double*>borrow(&space.scratch, count, sizeof(double))
    cdef size_t index
    for index in range(count):
        values[index] = value
    return values


cdef inline int32_t* indices(Workspace* space, size_t count, int32_t value) except NULL nogil:
    cdef int32_t* values = <int32_t*>borrow(&space.scratch, count, sizeof(int32_t))
    cdef size_t index
    for index in range(count):
        values[index] = value
    return values


cdef inline double to_minimise(double cost, double sign) noexcept nogil:
    return sign * cost if sign * cost > -INFINITY else INFINITY


cdef void copy_costs(
    const Shipping* asked, double* copy, int64_t row_step, int64_t column_step
) noexcept nogil:
    """Writes out a full matrix's costs to minimise. The steps may transpose it, or leave room."""
    cdef int64_t height = asked.matrix.height, width = asked.matrix.width, tile, row, column
    cdef const double* cost = asked.matrix.cost
    cdef double sign = asked.sign
    if column_step == 1:
        for row in range(height):
            for column in range(width):
                copy[row * row_step + column] = to_minimise(cost[row * width + column], sign)
        return
    for tile in range((height + TILE - 1) // TILE):
        for column in range(width):
            for row in range(tile * TILE, min((tile + 1) * TILE, height)):
                copy[row + column * column_step] = to_minimise(cost[row * width + column], sign)

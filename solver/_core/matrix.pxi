# A transportation problem in doubles and its answer, as compiled code passes them round.
#
# The nodes are the rows, the columns, the slack node that takes what rows keep, and the one that
# gives what columns lack. Those two are one, unless the amount to ship is fixed.

from libc.math cimport INFINITY, fabs, isfinite  # no-cython-lint
from libc.stdlib cimport free, malloc

cdef extern from * nogil:
    """
    typedef __int128 exact_t __attribute__((aligned(8)));
    """
    ctypedef long long exact_t

cdef struct CostMatrix:
    int32_t height
    int32_t width
    const double* cost     # row by row; one that is not finite forbids its pair
    const int64_t* first   # height + 1: where each row starts; NULL if every entry is stored
    const int32_t* column  # of each stored entry

cdef struct Shipping:
    CostMatrix matrix
    double sign            # -1 to maximise
    int bits               # of the floats whose shortest decimals are the costs: 24 or 53
    const exact_t* limit   # height + width: the supplies and the demands; NULL if all are 1
    const double* keeping  # height: the price of a unit that a row keeps; NULL if none may
    bint may_lack          # whether a column may get less than its demand
    exact_t amount         # to ship in all; negative if that is not fixed

cdef struct Shipment:
    int32_t row
    int32_t column
    exact_t amount

cdef struct ShippingPlan:
    Shipment* used         # room for height + width + 2
    int32_t count
    double* potential      # of each node; a reduced cost is cost + the row's − the column's

cdef struct Scratch:       # memory that is freed all at once; it starts as zeros in every field
    void** last_block      # each begins with the address of the one before
    char* unused
    size_t left

cdef enum:
    SCRATCH_BLOCK = 1 << 13
    MOST_TENS = 38

cdef exact_t[MOST_TENS + 1] POWER_OF_TEN
POWER_OF_TEN[0] = 1
for exponent in range(MOST_TENS):
    POWER_OF_TEN[exponent + 1] = 10 * POWER_OF_TEN[exponent]


cdef int out_of_memory() except -1 with gil:
    raise MemoryError


cdef inline void* borrow(Scratch* scratch, size_t count, size_t size) except NULL nogil:
    """Gives memory that starts on a cache line, and is not cleared."""
    cdef size_t needed = (count * size + 64) & ~(<size_t>63)
    cdef void** block
    if needed > scratch.left:
        scratch.left = max(needed, <size_t>SCRATCH_BLOCK)
        block = <void**>malloc(scratch.left + 64)
        if not block:
            out_of_memory()
        block[0], scratch.last_block = scratch.last_block, block
        scratch.unused = <char*>((<size_t>block + 64) & ~(<size_t>63))
    scratch.unused, scratch.left = scratch.unused + needed, scratch.left - needed
    return scratch.unused - needed


cdef inline void give_back(Scratch* scratch) noexcept nogil:
    cdef void** block
    while scratch.last_block:
        block, scratch.last_block = scratch.last_block, <void**>scratch.last_block[0]
        free(block)
    scratch.left = 0


cdef inline int64_t stored_entries(const CostMatrix* matrix) noexcept nogil:
    return matrix.first[matrix.height] if matrix.first else <int64_t>matrix.height * matrix.width


cdef inline double cost_at(const CostMatrix* matrix, int32_t row, int32_t column) noexcept nogil:
    """Gives inf for an entry that is not stored. A row's columns must be in order."""
    if not matrix.first:
        return matrix.cost[<int64_t>row * matrix.width + column]
    cdef int64_t low = matrix.first[row], high = matrix.first[row + 1], middle
    while low < high:
        middle = (low + high) >> 1
        if matrix.column[middle] == column:
            return matrix.cost[middle]
        low, high = (middle + 1, high) if matrix.column[middle] < column else (low, middle)
    return INFINITY


cdef inline int empty_plan(ShippingPlan* plan, int64_t lines, Scratch* scratch) except -1 nogil:
    cdef Shipment* used = <Shipment*>borrow(scratch, lines + 2, sizeof(Shipment))
    plan[0] = ShippingPlan(used, 0, <double*>borrow(scratch, lines + 2, sizeof(double)))
    return 0

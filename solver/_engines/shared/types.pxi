# The number types. Their real sizes are in width.h. Never turn one into a Python int directly:
# Cython would drop the top half of a wide value without a word. Use Run.export.

include "_core/buffers.pxi"

ctypedef int32_t node_t
ctypedef int32_t arc_t

cdef enum:
    NONE = -1  # no node, or no arc

cdef extern from "width.h" nogil:
    ctypedef long long flow_t
    ctypedef long long cost_t
    ctypedef long long excess_t
    ctypedef long long price_t

    ctypedef int vectorised_int

    const bint CHECKED
    const price_t PRICE_LIMIT
    const price_t PRICE_INFINITY
    price_t shifted(price_t value, int bits)

cdef extern from * nogil:
    void prefetch "__builtin_prefetch"(const void* address)
    bint unlikely(bint condition)


cdef inline void prefetch_arcs(const void* first) noexcept nogil:
    """Four cache lines, which hold the arcs of most nodes."""
    cdef int line
    for line in range(4):
        prefetch(<const char*>first + 64 * line)

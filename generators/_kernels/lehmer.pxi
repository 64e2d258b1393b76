# The random numbers of NETGEN and GRIDGRAPH.


cdef inline int64_t lehmer(int64_t state) noexcept nogil:
    return <uint64_t>state * 16807 % 2147483647

# Costs scaled by a power of two above n, so that a flow is optimal once it is 1-optimal.

cdef int scale_shift(node_t n) noexcept nogil:
    """The least shift with 2**shift > n."""
    cdef int shift = 0
    while n >> shift:
        shift += 1
    return shift


cdef int unscale_prices(Run run, price_t* price, int shift) except -1:
    """Turns prices that are 1-optimal in the scaled costs into exact potentials, in O(n).

    Adding one offset to all prices and rounding down can spoil an arc only if it leaves its
    tail's price 1 short of a multiple of the scale. The n prices rule out at most n offsets, and
    there are more offsets than that.
    """
    cdef size_t scale = <size_t>1 << shift, offset = 0
    cdef uint8_t* ruled_out = <uint8_t*>run.allocate(scale, sizeof(uint8_t))
    cdef node_t node
    with nogil:
        for node in range(run.n):
            ruled_out[<size_t>(-1 - price[node]) & (scale - 1)] = True
        while ruled_out[offset]:
            offset += 1
        for node in range(run.n):
            price[node] = (price[node] + <price_t>offset) >> shift
    return 0

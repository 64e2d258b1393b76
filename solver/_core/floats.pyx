"""The shortest decimal of each float of an array."""

include "buffers.pxi"
include "shortest.pxi"

from libc.stdint cimport int16_t


def shortest_decimals(floats):
    """Integers and places, so that each finite float stands for integer / 10**places."""
    cdef const double[::1] values = np.ascontiguousarray(floats, np.float64)
    integers, places = empty(len(values), int64), empty(len(values), np.int16)
    cdef int64_t* integer = <int64_t*>address(integers)
    cdef int16_t* place = <int16_t*>address(places)
    cdef int bits = np.finfo(floats.dtype).nmant + 1
    cdef Py_ssize_t index
    with nogil:
        for index in range(values.shape[0]):
            place[index] = shortest_decimal(values[index], bits, &integer[index])
    for index in np.flatnonzero(places == UNKNOWN_PLACES):
        digits, _, power = np.format_float_scientific(floats[index]).partition("e")
        whole, _, fraction = digits.partition(".")
        integer[index], place[index] = int(whole + fraction), len(fraction) - int(power)
    return integers, places

"""The shortest decimal of each float: the digits that `repr` prints, in a twentieth of the time.

A float is the rounding of every number in an interval. Scaled to 17 or 18 digits, the interval
holds an integer, and digits are dropped for as long as it still does.
"""

include "buffers.pxi"

from libc.math cimport fabs, floor, frexp, ldexp
from libc.stdint cimport int16_t, uint64_t

cdef extern from * nogil:
    ctypedef unsigned long long uint128 "unsigned __int128"

cdef enum:
    MOST_PLACES = 31  # 5**31 times a significand of 55 bits fits 128
    UNKNOWN = -32768

cdef uint128[MOST_PLACES + 1] POWER_OF_FIVE
POWER_OF_FIVE[0] = 1
for exponent in range(MOST_PLACES):
    POWER_OF_FIVE[exponent + 1] = 5 * POWER_OF_FIVE[exponent]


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
            place[index] = shortest(fabs(values[index]), bits, &integer[index])
            if values[index] < 0:
                integer[index] = -integer[index]
    for index in np.flatnonzero(places == UNKNOWN):
        digits, _, power = np.format_float_scientific(floats[index]).partition("e")
        whole, _, fraction = digits.partition(".")
        integer[index], place[index] = int(whole + fraction), len(fraction) - int(power)
    return integers, places


cdef inline int shortest(double value, int bits, int64_t* integer) noexcept nogil:
    """Gives the places, or UNKNOWN. Up to 2**53, a whole number stands for itself."""
    if value <= 2.0**53 and value == floor(value):
        integer[0] = <int64_t>value
        return 0
    cdef int exponent
    cdef double fraction = frexp(value, &exponent)
    cdef int places = 16 - <int>floor((exponent - 1) * 0.30102999566398120)
    cdef int shift = bits + 2 - exponent - places
    if not 0 <= places <= MOST_PLACES or shift < 0 or bits not in (24, 53):
        integer[0] = 0
        return UNKNOWN

    # In quarters of the gap between floats. The gap below a power of two is half as wide.
    cdef uint128 quarter = POWER_OF_FIVE[places]
    cdef uint128 middle = quarter * <uint64_t>ldexp(fraction, bits + 2)
    cdef uint64_t below = <uint64_t>((middle - (1 if fraction == 0.5 else 2) * quarter) >> shift)
    cdef uint64_t most = <uint64_t>((middle + 2 * quarter) >> shift), unit = 1
    while most // 10 > below // 10:
        below, most, unit, places = below // 10, most // 10, 10 * unit, places - 1

    cdef uint64_t nearest = <uint64_t>(middle >> shift) // unit
    cdef uint128 halfway = <uint128>((2 * nearest + 1) * unit) << shift
    if 2 * middle > halfway or (2 * middle == halfway and nearest % 2 == 1):
        nearest += 1
    integer[0] = min(max(nearest, below + 1), most)
    return places

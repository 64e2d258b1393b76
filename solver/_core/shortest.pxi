# The shortest decimal of a float: the digits that `repr` prints, in a fraction of the time.
#
# A float is the rounding of every number in an interval. Scaled to 17 or 18 digits, the interval
# holds an integer, and digits are dropped for as long as it still does.

from libc.stdint cimport uint64_t
from libc.string cimport memcpy

cdef extern from * nogil:
    ctypedef unsigned long long uint128 "unsigned __int128"

cdef enum:
    MOST_PLACES = 31  # 5**31 times a significand of 55 bits fits 128
    UNKNOWN_PLACES = -32768

cdef uint128[MOST_PLACES + 1] POWER_OF_FIVE
POWER_OF_FIVE[0] = 1
for exponent in range(MOST_PLACES):
    POWER_OF_FIVE[exponent + 1] = 5 * POWER_OF_FIVE[exponent]


cdef inline int shortest_decimal(double value, int bits, int64_t* integer) noexcept nogil:
    """Gives the places, or UNKNOWN_PLACES, for a finite float of a type with so many bits.

    Up to 2**53, a whole number stands for itself.
    """
    if -2.0**53 <= value <= 2.0**53 and value == <int64_t>value:
        integer[0] = <int64_t>value
        return 0
    cdef uint64_t pattern, top = <uint64_t>1 << 52
    memcpy(&pattern, &value, 8)
    cdef int exponent = <int>(pattern >> 52 & 2047) - 1022
    cdef int places = 16 - ((exponent - 1) * 78913 >> 18)  # the factor is log10(2)
    cdef int shift = bits + 2 - exponent - places
    if not 0 <= places <= MOST_PLACES or shift < 0 or bits not in (24, 53):
        integer[0] = 0
        return UNKNOWN_PLACES

    # In quarters of the gap between floats. The gap below a power of two is half as wide.
    cdef uint64_t fraction = pattern & (top - 1)
    cdef uint128 quarter = POWER_OF_FIVE[places]
    cdef uint128 middle = quarter * ((top | fraction) >> (53 - bits) << 2)
    cdef uint64_t below = <uint64_t>((middle - (2 if fraction else 1) * quarter) >> shift)
    cdef uint64_t most = <uint64_t>((middle + 2 * quarter) >> shift), unit = 1
    while most // 10 > below // 10:
        below, most, unit, places = below // 10, most // 10, 10 * unit, places - 1

    cdef uint64_t nearest = <uint64_t>(middle >> shift) // unit
    cdef uint128 halfway = <uint128>((2 * nearest + 1) * unit) << shift
    nearest += (2 * middle > halfway) | ((2 * middle == halfway) & (nearest & 1))
    nearest = min(max(nearest, below + 1), most)
    integer[0] = -<int64_t>nearest if value < 0 else <int64_t>nearest
    return places

# Supplies and demands that are plain arrays, as exact integers with one decimal point.
#
# It can only accept. amounts.py takes all the others, and says what is wrong with them.
#
# Needs
#   question.pxi  Question

from libc.math cimport log2

cdef struct AmountsRead:
    int64_t* integer
    int32_t* places
    int32_t count
    int digits       # the most places
    double size      # the sum
    double noise     # the sum of each float times its precision
    bint has_floats


cdef double balance_plain(Question question, supply, demand) except? -1:
    """Gives the question amounts with one sum, and says what it trimmed for that; or gives -1."""
    cdef int32_t height = question.asked.matrix.height, width = question.asked.matrix.width, line
    cdef AmountsRead found = AmountsRead(NULL, NULL, 0, 0, 0, 0, False)
    found.integer = <int64_t*>borrow(&question.scratch, height + width, sizeof(int64_t))
    found.places = <int32_t*>borrow(&question.scratch, height + width, sizeof(int32_t))
    if not (read_side(supply, height, &found) and read_side(demand, width, &found)):
        return -1
    if found.digits > MOST_TENS or found.size * <double>POWER_OF_TEN[found.digits] > 2.0**120:
        return -1
    cdef exact_t* limit = question.make_limits(found.digits, False, False)
    cdef exact_t excess = 0
    for line in range(height + width):
        limit[line] = found.integer[line] * POWER_OF_TEN[found.digits - found.places[line]]
        excess += limit[line] if line < height else -limit[line]
    question.has_floats |= found.has_floats
    question.has_whole_amounts = not found.has_floats
    if not excess:
        return 0

    cdef int32_t largest = 0 if excess > 0 else height
    for line in range(largest, height if excess > 0 else height + width):
        largest = line if limit[line] > limit[largest] else largest
    excess = max(excess, -excess)
    cdef double change = <double>excess / <double>POWER_OF_TEN[found.digits]
    cdef double leeway = (2 + log2(found.count)) * found.noise if found.digits else 0
    if excess > limit[largest] or change > leeway:
        return -1
    limit[largest] -= excess
    return change


cdef bint read_side(values, int32_t length, AmountsRead* found) except -1:
    if type(values) is not ndarray:
        return False
    cdef int bits = 24 if values.dtype.char == "f" else 53, places
    cdef bint is_float = values.dtype.char in "fd"
    if not is_float and values.dtype.kind not in "iu":
        return False
    doubles = values if values.dtype is float64 else values.astype(float64)
    cdef Column side = column(doubles, float64)
    if not side.start or side.length != length:
        return False
    cdef int32_t line
    cdef double value
    for line in range(length):
        value = (<const double*>(side.start + line * side.stride))[0]
        if not 0 <= value < 2.0**53:
            return False
        places = shortest_decimal(value, bits, &found.integer[found.count])
        if places == UNKNOWN_PLACES:
            return False
        found.places[found.count], found.digits = places, max(found.digits, places)
        found.count += 1
        found.size += value
        found.noise += is_float * value * (2.0**-23 if bits == 24 else 2.0**-52)
    found.has_floats |= is_float
    return True

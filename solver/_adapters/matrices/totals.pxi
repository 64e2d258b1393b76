# Exact sums of amounts times costs, where a cost is the shortest decimal of a float.

from mcfbench.solver._core import Decimals, unscale

cdef extern from * nogil:
    bint product_overflows "__builtin_mul_overflow"(exact_t left, exact_t right, exact_t* result)
    bint sum_overflows "__builtin_add_overflow"(exact_t left, exact_t right, exact_t* result)

cdef exact_t ROOMY = <exact_t>1 << 126  # a product of two int64 can be added to less
cdef list TENS = [10 ** <object>power for power in range(2 * MOST_TENS)]


cdef inline object ten_to(int power):
    return TENS[power] if power < len(TENS) else 10 ** <object>power


cdef inline object python_integer(exact_t value):
    if value == <int64_t>value:
        return <int64_t>value
    return <object><int64_t>(value >> 64) << 64 | <object><uint64_t>value


cdef inline exact_t exact_integer(value) except? -1:
    return <exact_t><int64_t>(value >> 64) * (<exact_t>1 << 64) + <uint64_t>(value & 2**64 - 1)


cdef inline int decimal_of(double value, int bits, int64_t* integer) except? -1:
    """Gives the places of any finite float."""
    cdef int places = shortest_decimal(value, bits, integer)
    if places == UNKNOWN_PLACES:
        exact = Decimals.of("cost", np.array([value], "f4" if bits == 24 else "f8"))
        integer[0], places = exact.values[0], exact.places[0]
    return places


cdef double nearest_float(value, int digits) except? -1:
    """Of value / 10**digits."""
    try:
        return value / ten_to(digits)
    except OverflowError:
        return INFINITY if value > 0 else -INFINITY


@cython.final
@cython.freelist(2)
cdef class ExactTotal:
    """Adds in 128 bits while that is enough, and the rest in Python's integers."""

    cdef exact_t low
    cdef object high
    cdef int places

    cdef int add(self, exact_t amount, double cost, int bits) except -1:
        cdef int64_t integer
        cdef int places = decimal_of(cost, bits, &integer)
        if places > self.places:
            self.widen(places)
        cdef int shift = self.places - places
        cdef exact_t term
        if amount == 1 and shift <= 18 and -ROOMY < self.low < ROOMY:
            self.low += <exact_t>integer * <int64_t>POWER_OF_TEN[shift]
        elif (
            shift > MOST_TENS
            or product_overflows(amount, integer, &term)
            or product_overflows(term, POWER_OF_TEN[shift], &term)
            or sum_overflows(term, self.low, &term)
        ):
            self.high = python_integer(amount) * integer * ten_to(shift) + (self.high or 0)
        else:
            self.low = term
        return 0

    cdef int widen(self, int places) except -1:
        cdef int shift = places - self.places
        cdef exact_t low
        cdef bint is_wide = self.high is not None or shift > MOST_TENS
        if is_wide or product_overflows(self.low, POWER_OF_TEN[shift], &low):
            self.high, low = self.integer() * ten_to(shift), 0
        self.low, self.places = low, places
        return 0

    cdef object integer(self):
        low = python_integer(self.low)
        return low if self.high is None else low + self.high

    cdef object value(self, int digits, bint as_float):
        """Gives the total of amounts that count units of 10**-digits."""
        digits += self.places
        if as_float:
            return nearest_float(self.integer(), digits)
        return unscale(self.integer(), digits) if digits else self.integer()

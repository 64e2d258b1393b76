"""Turns rows of 64-bit integers into lines of text."""

from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcpy

cdef enum:
    LONGEST_FIELD = 21  # a space, a sign and 19 digits

cdef bytes DIGIT_PAIRS = b"".join([b"%02d" % pair for pair in range(100)])


def format_rows(bytes prefix, bytes table, Py_ssize_t columns):
    """A line for each row of a table of native int64: the prefix, then the row's numbers."""
    cdef Py_ssize_t rows = len(table) // (columns * sizeof(int64_t)), start = len(prefix)
    cdef bytearray text = bytearray(rows * (start + columns * LONGEST_FIELD + 1))
    cdef const int64_t* value = <const int64_t*><const char*>table
    cdef const char* opening = prefix
    cdef const char* pairs = DIGIT_PAIRS
    cdef char* first = text
    cdef char* out = first
    cdef Py_ssize_t _row, _column
    with nogil:
        for _row in range(rows):
            memcpy(out, opening, start)
            out += start
            for _column in range(columns):
                out = put_field(out, value[0], pairs)
                value += 1
            out[0] = c"\n"
            out += 1
    return first[:out - first]


cdef inline char* put_field(char* out, int64_t value, const char* pairs) noexcept nogil:
    """Writes a space and the number, from its last digit back. Gives the place after it."""
    cdef uint64_t rest = -<uint64_t>value if value < 0 else <uint64_t>value, bound = 10
    out[0], out[1] = c" ", c"-"
    cdef char* end = out + 2 + (value < 0)
    while rest >= bound:  # stops by 10**19, which still fits
        bound *= 10
        end += 1
    out = end
    while rest >= 100:
        out -= 2
        memcpy(out, pairs + 2 * (rest % 100), 2)
        rest //= 100
    if rest >= 10:
        memcpy(out - 2, pairs + 2 * rest, 2)
    else:
        memcpy(out - 1, pairs + 2 * rest + 1, 1)
    return end

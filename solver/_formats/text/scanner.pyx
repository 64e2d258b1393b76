"""Splits lines into tables of exact numbers, and leaves every judgement to Python.

A number is stored as value / 10**places, with as few places as it needs. Negative places mark a
field that is no such number. Text always ends in a newline, which stops every loop here.
"""

cimport cython
from libc.stdint cimport INT64_MAX, int16_t, int32_t, int64_t, uint64_t
from libc.string cimport memchr, memcpy

import numpy as np

cdef extern from *:
    int count_trailing_zeros "__builtin_ctzll" (uint64_t) nogil
    bint LITTLE_ENDIAN_WORDS "(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)"

ctypedef const unsigned char* Text

cdef enum:
    MARK_INFINITE = -1
    MARK_MISSING = -2
    MARK_OTHER = -3  # not a number, or one with more digits than fit here
    SAFE_DIGITS = 18
    MOST_PLACES = 300
    LONGEST_DECIMAL = 100

INFINITE, MISSING, OTHER = MARK_INFINITE, MARK_MISSING, MARK_OTHER


@cython.final
cdef class Table:
    """Holds the lines that start with a keyword, one row a line."""

    cdef readonly bytes keyword
    cdef readonly object values, places  # fields × capacity
    cdef readonly object lines           # capacity: each row's line, counted from 0 in its text
    cdef readonly Py_ssize_t rows
    cdef readonly Py_ssize_t first_long  # the first row with fields to spare, or −1

    cdef Py_ssize_t fields, capacity
    cdef int64_t* value_at
    cdef int16_t* places_at
    cdef int32_t* line_at

    def __init__(self, bytes keyword not None, Py_ssize_t fields, Py_ssize_t capacity):
        self.keyword, self.fields, self.capacity = keyword, fields, capacity
        self.values = np.empty((fields, capacity), np.int64)
        self.places = np.empty((fields, capacity), np.int16)
        self.lines = np.empty(capacity, np.int32)
        self.value_at = <int64_t*>address(self.values)
        self.places_at = <int16_t*>address(self.places)
        self.line_at = <int32_t*>address(self.lines)
        self.clear()

    cpdef void clear(self) noexcept:
        self.rows, self.first_long = 0, -1

    cdef inline Text add_row(self, Text at, Text end, int32_t line) noexcept nogil:
        """Gives the place after the row's last field and the blanks that follow it."""
        cdef Py_ssize_t _field, stride = self.capacity
        cdef int64_t* value = self.value_at + self.rows
        cdef int16_t* places = self.places_at + self.rows
        cdef int length
        for _field in range(self.fields):
            length = read_short_field(at, value) if end - at > 9 else 0
            places[0] = 0
            at = at + length if length else read_field(skip_blanks(at), value, places)
            value, places = value + stride, places + stride
        at = skip_blanks(at)
        if at[0] != c"\n" and self.first_long < 0:
            self.first_long = self.rows
        self.line_at[self.rows] = line
        self.rows += 1
        return at


def scan(bytes text not None, Py_ssize_t start, int32_t line, tuple tables, bytes notice):
    """Fills the tables from text[start:], which begins with the given line, skipping comments.

    Stops at the end, at a line whose table is full, or at a line that no table takes: one that is
    not a comment, or is a comment that starts with `notice`. Gives that offset and line.
    """
    if not (text.endswith(b"\n") and 0 <= start <= len(text)):
        raise ValueError("the text must be whole lines")
    cdef Text first = text
    cdef Text end = first + len(text)
    cdef Text begin = first + start
    cdef Text at
    cdef Text fields
    cdef Table table
    while begin < end:
        at = skip_blanks(begin)
        for table in tables:
            fields = after_keyword(at, table.keyword)
            if fields:
                if table.rows == table.capacity:
                    return begin - first, line
                at = table.add_row(fields, end, line)
                break
        else:
            if at[0] != c"\n" and (lower(at[0]) != c"c" or notice and after_keyword(at, notice)):
                break
        begin = 1 + (at if at[0] == c"\n" else <Text>memchr(at, c"\n", end - at))
        line += 1
    return begin - first, line


def has_lone_return(bytes text not None):
    """Whether some CR has no LF after it."""
    cdef Text at = text
    cdef Text end = at + len(text)
    while True:
        at = <Text>memchr(at, c"\r", end - at)
        if not at or at + 1 == end or at[1] != c"\n":
            return at != NULL
        at += 2


cdef inline int read_short_field(Text at, int64_t* value) noexcept nogil:
    """Reads a space and up to eight digits as one word, since a loop would mispredict their end.

    Looks at ten bytes. Gives the length of the field, or 0 if it is of any other form.
    """
    cdef uint64_t word
    memcpy(&word, at + 1, 8)
    word ^= 0x3030303030303030ULL  # a digit's byte is now 0 to 9
    cdef uint64_t others = (word | (word + 0x7676767676767676ULL)) & 0x8080808080808080ULL
    cdef int digits = count_trailing_zeros(others) >> 3 if others else 8
    if not (LITTLE_ENDIAN_WORDS and at[0] == c" " and digits and ends_field(at[1 + digits])):
        return 0
    word <<= 64 - 8 * digits
    word = (10 * word + (word >> 8)) & 0x00FF00FF00FF00FFULL  # four numbers of two digits
    word = (100 * word + (word >> 16)) & 0x0000FFFF0000FFFFULL
    value[0] = (10000 * word + (word >> 32)) & 0xFFFFFFFFULL
    return 1 + digits


cdef inline Text read_field(Text start, int64_t* value, int16_t* places) noexcept nogil:
    """Reads an integer that is sure to fit, and passes on anything else."""
    cdef Text digits = start + (start[0] == c"-")
    cdef Text at = digits
    cdef uint64_t size = 0
    while is_digit(at[0]):
        size = 10 * size + (at[0] - c"0")
        at += 1
    if 0 < at - digits <= SAFE_DIGITS and ends_field(at[0]):
        value[0] = <int64_t>size if digits == start else -<int64_t>size
        places[0] = 0
        return at
    while not ends_field(at[0]):
        at += 1
    value[0] = 0
    places[0] = read_rare_field(start, at, value)
    return at


cdef int16_t read_rare_field(Text at, Text end, int64_t* value) noexcept nogil:
    """Gives the places of a decimal, or a mark."""
    if at == end:
        return MARK_MISSING
    if end - at > LONGEST_DECIMAL:
        return MARK_OTHER
    cdef bint negative = at[0] == c"-"
    at += negative or at[0] == c"+"
    if not negative and (after_keyword(at, b"inf") or after_keyword(at, b"infinity")):
        return MARK_INFINITE

    # Zeros wait in `zeros` until another digit follows, so trailing ones never reach `size`.
    cdef int64_t size = 0
    cdef int digits = 0, zeros = 0, exponent = 0
    cdef bint after_point = False
    while is_digit(at[0]) or (at[0] == c"." and not after_point):
        if at[0] == c".":
            after_point = True
        else:
            digits += 1
            zeros += 1
            exponent -= after_point
            if at[0] != c"0":
                if not shift_in(&size, zeros, at[0] - c"0"):
                    return MARK_OTHER
                zeros = 0
        at += 1
    if lower(at[0]) == c"e":
        at = add_exponent(at + 1, &exponent)
    exponent = exponent + zeros if size else 0
    if at != end or digits == 0 or exponent < -MOST_PLACES or not shift_in(&size, exponent, 0):
        return MARK_OTHER
    value[0] = -size if negative else size
    return max(-exponent, 0)


cdef inline Text add_exponent(Text at, int* exponent) noexcept nogil:
    """Gives the place after an exponent of up to three digits, or NULL if there is none."""
    cdef bint negative = at[0] == c"-"
    at += negative or at[0] == c"+"
    cdef int size = 0, digits = 0
    while digits < 3 and is_digit(at[digits]):
        size = 10 * size + (at[digits] - c"0")
        digits += 1
    exponent[0] += -size if negative else size
    return at + digits if digits else NULL


cdef inline bint shift_in(int64_t* size, int places, int digit) noexcept nogil:
    """Makes it size × 10**places + digit, for places ≥ 0. Says whether that fits."""
    cdef int _place
    for _place in range(places):
        if size[0] > INT64_MAX // 10:
            return False
        size[0] *= 10
    if size[0] > INT64_MAX - digit:
        return False
    size[0] += digit
    return True


cdef inline Text after_keyword(Text at, const char* keyword) noexcept nogil:
    """The place after these words, in either case and with any blanks between them, or NULL."""
    while keyword[0]:
        if keyword[0] == c" " and is_blank(at[0]):
            at = skip_blanks(at)
        elif lower(at[0]) == <unsigned char>keyword[0]:
            at += 1
        else:
            return NULL
        keyword += 1
    return at if ends_field(at[0]) else NULL


cdef inline Text skip_blanks(Text at) noexcept nogil:
    while is_blank(at[0]):
        at += 1
    return at


cdef inline bint is_blank(unsigned char byte) noexcept nogil:
    return byte == c" " or (c"\t" <= byte <= c"\r" and byte != c"\n")


cdef inline bint ends_field(unsigned char byte) noexcept nogil:
    return (byte == c" ") | (<unsigned char>(byte - c"\t") <= c"\r" - c"\t")


cdef inline bint is_digit(unsigned char byte) noexcept nogil:
    return c"0" <= byte <= c"9"


cdef inline unsigned char lower(unsigned char byte) noexcept nogil:
    return byte + 32 if c"A" <= byte <= c"Z" else byte


cdef void* address(array) except? NULL:
    return <void*><size_t>array.__array_interface__["data"][0]

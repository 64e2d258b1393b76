"""Tells the floats that are simple fractions, such as 1/3, by their continued fractions."""

include "buffers.pxi"

from libc.math cimport fabs, floor

cdef double CHANCE = 1e-5  # about the share of all floats that may pass for a simple fraction


def denominators(const double[::1] values, const double[::1] errors):
    """The denominator of a simple fraction within its error of each positive value, or 0."""
    found = empty(len(values), int64)
    cdef int64_t* denominator = <int64_t*>address(found)
    cdef Py_ssize_t index
    with nogil:
        for index in range(values.shape[0]):
            denominator[index] = simplest(values[index], errors[index])
    return found


cdef inline int64_t simplest(double value, double error) noexcept nogil:
    cdef double rest = value, bottom = 1, before = 0
    while bottom * bottom * error < CHANCE and bottom < 2.0**31:
        if fabs(floor(value * bottom + 0.5) / bottom - value) <= error:
            return <int64_t>bottom
        rest = 1 / max(rest - floor(rest), 1e-300)
        bottom, before = floor(rest) * bottom + before, bottom
    return 0

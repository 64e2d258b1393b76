# The memory of numpy arrays, for compiled code. A pointer is good for as long as its array lives.

from cpython.buffer cimport PyBUF_RECORDS_RO, PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from libc.stdint cimport int32_t, int64_t, uint8_t  # no-cython-lint

import numpy as np

cdef object ndarray = np.ndarray, empty = np.empty, zeros = np.zeros
cdef object int32 = np.dtype(np.int32), int64 = np.dtype(np.int64)


cdef void* address(array) except? NULL:
    """Where a contiguous array starts."""
    cdef Py_buffer view
    PyObject_GetBuffer(array, &view, PyBUF_SIMPLE)
    cdef void* start = view.buf
    PyBuffer_Release(&view)
    return start


cdef struct Column:
    const char* start  # NULL if the array is not of the kind asked for
    Py_ssize_t length
    Py_ssize_t stride  # in bytes; 0 if one value stands for all


cdef Column column(array, dtype) except *:
    """Any one-dimensional, aligned array of just that type."""
    cdef Py_buffer view
    cdef Column found = Column(NULL, 0, 0)
    if type(array) is ndarray and array.dtype == dtype:
        PyObject_GetBuffer(array, &view, PyBUF_RECORDS_RO)
        if view.ndim == 1 and (<size_t>view.buf | view.strides[0]) % view.itemsize == 0:
            found = Column(<const char*>view.buf, view.shape[0], view.strides[0])
        PyBuffer_Release(&view)
    return found


cdef inline int64_t entry(Column values, Py_ssize_t index) noexcept nogil:
    """Of a column of int64."""
    return (<const int64_t*>(values.start + index * values.stride))[0]

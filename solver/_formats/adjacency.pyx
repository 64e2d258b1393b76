"""Walks NetworkX's nested dictionaries, which in Python would take longer than most solves.

`neighbours` has a mapping for each node, from its heads to their edges' attributes. In a
multigraph, a mapping by key lies between.
"""

include "_core/buffers.pxi"

from cpython.long cimport PyLong_AsLongLongAndOverflow
from libc.math cimport INFINITY


def edges_of(list neighbours, dict number, bint is_multigraph, capacity, weight):
    """The degree of each node, and the head, capacity, weight and lack of a limit of each edge."""
    cdef list degrees = [], heads = [], edges = []
    cdef Py_ssize_t before, arc
    for mapping in neighbours:
        before = len(heads)
        for name, between in mapping.items():
            if is_multigraph:
                for edge in between.values():
                    heads.append(number[name])
                    edges.append(edge)
            else:
                heads.append(number[name])
                edges.append(between)
        degrees.append(len(heads) - before)

    cdef list rooms = [0] * len(edges), weights = [0] * len(edges)
    marks = zeros(len(edges), bool)
    cdef uint8_t* unlimited = <uint8_t*>address(marks)
    for arc, edge in enumerate(edges):
        room, weights[arc] = attribute(edge, capacity, None), attribute(edge, weight, 0)
        unlimited[arc] = room is None or (isinstance(room, float) and <double>room == INFINITY)
        if not unlimited[arc]:
            rooms[arc] = room
    return packed(degrees), packed(heads), packed(rooms), packed(weights), marks


def nested(list nodes, list neighbours, bint is_multigraph, list values):
    """A value for each edge, in dictionaries of the same shape."""
    cdef dict result = {}, by_head, by_key
    rest = iter(values)
    for tail, mapping in zip(nodes, neighbours):
        result[tail] = by_head = {}
        for head, between in mapping.items():
            if is_multigraph:
                by_head[head] = by_key = {}
                for key in between:
                    by_key[key] = next(rest)
            else:
                by_head[head] = next(rest)
    return result


def packed(list values):
    """As int64 or float64 if that changes no value, and otherwise as they are."""
    integers, floats = empty(len(values), int64), empty(len(values), float)
    cdef int64_t* integer = <int64_t*>address(integers)
    cdef double* real = <double*>address(floats)
    cdef bint has_floats = False, has_large = False
    cdef int is_odd = 0
    cdef Py_ssize_t index
    for index, value in enumerate(values):
        if type(value) is int:
            integer[index] = PyLong_AsLongLongAndOverflow(value, &is_odd)
            real[index] = integer[index]
            has_large |= not -2.0**53 < real[index] < 2.0**53
        elif isinstance(value, float):
            real[index], has_floats = value, True
        else:
            is_odd = True
        if is_odd or (has_floats and has_large):
            return np.fromiter(values, object, len(values))
    return floats if has_floats else integers


cdef inline object attribute(edge, name, default):
    return (<dict>edge).get(name, default) if type(edge) is dict else edge.get(name, default)

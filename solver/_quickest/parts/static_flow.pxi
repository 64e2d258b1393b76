# A static flow x from the source to the sink, and the horizon of its temporal repetition.
#
# Repeated until time T, x delivers T·v − Σ τx, where v is its value. So it delivers the amount F
# by the time N / v, where N = F + Σ τx (Ren and Wang 2017, section 2.1).
#
# Needs
#   parts/integers.pxi  to_python
#   shared/graph.pxi    Graph

from mcfbench.solver._core import dot


@cython.final
cdef class StaticFlow:
    cdef Graph graph
    cdef node_t source, sink
    cdef object amount     # F: an int or a Fraction
    cdef object value      # v
    cdef object numerator  # N

    def __init__(self, Graph graph, source, sink, amount):
        self.graph, self.source, self.sink = graph, source, sink
        self.amount, self.value, self.numerator = amount, 0, amount
        graph.run.monitor.counts.clear()  # those of a narrow run that overflowed

    cdef int measure(self) except -1:
        """Brings N up to date with the flow on the arcs."""
        form = self.graph.run.form
        self.numerator = self.amount + dot(self.graph.flows(), form.width.unpack(form.cost))
        return 0

    cdef object price_difference(self):
        """D: the price of the sink less that of the source."""
        return to_python(self.graph.price[self.sink] - self.graph.price[self.source])

    cdef int count(self, name, times) except -1:
        counts = self.graph.run.monitor.counts
        counts[name] = counts.get(name, 0) + times
        return 0

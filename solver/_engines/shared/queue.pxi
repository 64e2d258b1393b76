# A first-in first-out queue that holds each node at most once.

@cython.final
cdef class Queue:
    cdef node_t* ring
    cdef size_t mask, front, back  # front and back only grow; the ring's size is a power of two

    def __init__(self, Run run):
        self.mask = (1 << int(run.n + 1).bit_length()) - 1
        self.ring = <node_t*>run.allocate(self.mask + 1, sizeof(node_t))

    cdef inline node_t size(self) noexcept nogil:
        return self.back - self.front

    cdef inline void clear(self) noexcept nogil:
        self.front = self.back = 0

    cdef inline void add(self, node_t node) noexcept nogil:
        self.ring[self.back & self.mask] = node
        self.back += 1

    cdef inline void add_if(self, bint wanted, node_t node) noexcept nogil:
        """Adds without a branch, where the processor could not predict one."""
        self.ring[self.back & self.mask] = node
        self.back += wanted

    cdef inline node_t take(self) noexcept nogil:
        self.front += 1
        return self.ring[(self.front - 1) & self.mask]

    cdef inline node_t take_last(self) noexcept nogil:
        self.back -= 1
        return self.ring[self.back & self.mask]

    cdef inline node_t peek(self, size_t ahead) noexcept nogil:
        """The node that many places from the front; some node or other if there is none."""
        return self.ring[(self.front + ahead) & self.mask]

# Node ids to draw without replacement.


@cython.final
cdef class Pool:
    """The ids from `first` to `last` that have not been removed.

    A bitmap marks the removed ids, and a binary tree over its words counts them. So a removal takes
    O(log n) time, and `refill` takes no longer than the removals that it undoes.
    """

    cdef int64_t first, last
    cdef int64_t size
    cdef int64_t nominal  # NETGEN's idea of the size: it also drops when a non-member is struck
    cdef int64_t words  # a power of two
    cdef uint64_t[::1] removed  # one bit for each id
    cdef int32_t[::1] removed_below  # node i has children 2i and 2i + 1; word w is node words + w
    cdef int32_t[::1] used_words  # those that are not 0
    cdef int64_t used

    def __init__(self, int64_t first, int64_t last):
        self.first, self.last = first, last
        self.words = 1
        while 64 * self.words <= last - first:
            self.words *= 2
        self.removed = np.zeros(self.words, np.uint64)
        self.removed_below = np.zeros(2 * self.words, np.int32)
        self.used_words = np.empty(self.words, np.int32)
        self.refill()

    cdef void refill(self) noexcept nogil:
        cdef int64_t index, node
        for index in range(self.used):
            self.removed[self.used_words[index]] = 0
            node = self.words + self.used_words[index]
            while node:
                self.removed_below[node] = 0
                node >>= 1
        self.used = 0
        self.size = self.nominal = self.last - self.first + 1

    cdef bint holds(self, int64_t member) noexcept nogil:
        cdef int64_t offset = member - self.first
        if member < self.first or member > self.last:
            return False
        return not (self.removed[offset >> 6] >> (offset & 63)) & 1

    cdef int64_t take(self, int64_t rank) noexcept nogil:
        """Removes and gives the rank-th smallest member, or gives 0 if there is none."""
        if not 1 <= rank <= self.size:
            return 0
        cdef int64_t node = 1, span = 64 * self.words, on_left, go_right
        while node < self.words:
            span >>= 1
            on_left = span - self.removed_below[2 * node]
            go_right = rank > on_left
            rank -= on_left & -go_right
            node = 2 * node + go_right
        cdef int64_t word = node - self.words
        cdef int64_t member = self.first + 64 * word + nth_zero_bit(self.removed[word], rank)
        self.strike(member)
        return member

    cdef void strike(self, int64_t member) noexcept nogil:
        self.nominal -= 1
        if not self.holds(member):
            return
        self.size -= 1
        cdef int64_t offset = member - self.first, word = offset >> 6, node = self.words + word
        if not self.removed[word]:
            self.used_words[self.used] = word
            self.used += 1
        self.removed[word] |= <uint64_t>1 << (offset & 63)
        while node:
            self.removed_below[node] += 1
            node >>= 1


cdef inline int64_t nth_zero_bit(uint64_t bits, int64_t rank) noexcept nogil:
    """Each one bit at or before the position pushes it up by one."""
    cdef int64_t position = rank - 1
    while bits << (63 - position):
        bits &= bits - 1
        position += 1
    return position

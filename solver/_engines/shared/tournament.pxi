# A tournament tree that gives the node with the greatest key, where keys are exact fractions.

from libc.stdint cimport uint32_t


cdef struct Ratio:
    price_t numerator   # from 0 to PRICE_INFINITY
    node_t denominator  # from 1 to 2**30


cdef inline int compare_ratios(Ratio left, Ratio right) noexcept nogil:
    """The sign of left − right. The cross products are made in two parts, so that they fit."""
    cdef int64_t mask = (<int64_t>1 << 32) - 1
    cdef int64_t low = (
        <int64_t>(left.numerator & mask) * right.denominator
        - <int64_t>(right.numerator & mask) * left.denominator
    )
    cdef price_t high = (
        (left.numerator >> 32) * right.denominator
        - (right.numerator >> 32) * left.denominator
        + (low >> 32)
    )
    return -1 if high < 0 else high > 0 or (low & mask) != 0


@cython.final
cdef class Tournament:
    cdef size_t n
    cdef Ratio* key      # n + 1, so that the empty tournament has a winner with key 0
    cdef node_t* winner  # 2n + 2: match i is between 2i and 2i + 1; node v enters at n + v

    def __init__(self, Run run):
        self.n = run.n
        self.key = <Ratio*>run.allocate(self.n + 1, sizeof(Ratio))
        self.winner = <node_t*>run.allocate(2 * self.n + 2, sizeof(node_t))

    cdef inline node_t champion(self) noexcept nogil:
        return self.winner[1]

    cdef void play_all(self) noexcept nogil:
        cdef size_t match
        for match in range(self.n):
            self.winner[self.n + match] = match
        for match in range(1, self.n):
            self.winner[self.n - match] = self.play(self.n - match)

    cdef inline void replay(self, node_t node) noexcept nogil:
        """To be called each time that a node's key has changed."""
        cdef size_t match = (self.n + node) >> 1
        cdef node_t winner
        while match:
            winner = self.play(match)
            if winner == self.winner[match] and winner != node:
                return
            self.winner[match] = winner
            match >>= 1

    cdef inline node_t play(self, size_t match) noexcept nogil:
        cdef node_t left = self.winner[2 * match], right = self.winner[2 * match + 1]
        cdef int sign = compare_ratios(self.key[left], self.key[right])
        if sign == 0:
            return left if scrambled(left) < scrambled(right) else right
        return left if sign > 0 else right


cdef inline uint32_t scrambled(node_t node) noexcept nogil:
    """Ties taken in the order of the node numbers would make a long path take quadratic time."""
    return <uint32_t>node * 2654435761U

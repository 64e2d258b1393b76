# The choice of the entering arc. Each rule gives an arc of negative reduced cost, or NONE if
# there is none, and goes round the arcs from where it last stopped.
#
# Needs
#   arcs.pxi       Arcs, PricedArc, reduced_cost
#   shortlist.pxi  SHORTLIST_LENGTH, Shortlist, offer, reprice_shortlist
#   tree.pxi       Tree

from libc.math cimport sqrt

cdef enum Rule:
    BLOCK, FIRST_ELIGIBLE, CANDIDATE_LIST, DANTZIG, SHORTLIST

RULES = {
    "block": BLOCK,
    "first-eligible": FIRST_ELIGIBLE,
    "candidate-list": CANDIDATE_LIST,
    "dantzig": DANTZIG,
    "shortlist": SHORTLIST,
}


@cython.final
cdef class Pricing:
    cdef Rule rule
    cdef const PricedArc* arcs
    cdef const price_t* price
    cdef arc_t m, next_arc, block_size
    cdef arc_t* candidates  # block_size
    cdef arc_t candidate_count, minor_pivots_left
    cdef Shortlist shortlist
    cdef int64_t arc_scans

    def __init__(self, Run run, Arcs arcs, Tree tree, str rule):
        self.rule, self.arcs, self.price = RULES[rule], arcs.priced, tree.price
        self.restart(run.m)
        if self.rule == CANDIDATE_LIST:
            self.candidates = <arc_t*>run.allocate(self.block_size, sizeof(arc_t))

    cdef void restart(self, arc_t m) noexcept nogil:
        """For a new list of that many arcs."""
        self.m, self.next_arc, self.candidate_count = m, 0, 0
        self.shortlist.count = 0
        self.block_size = m if self.rule == DANTZIG else max(10, <arc_t>sqrt(m))

    cdef void suit_block_to(self, double pivot_work) noexcept nogil:
        """The more work a pivot is, the more it pays to search for a good one.

        The block is about the geometric mean of that work and the customary √m. The tenth keeps
        it near √m / 3 when pivots cost nothing. The rule is empirical.
        """
        cdef double usual = sqrt(self.m)
        if self.rule == BLOCK or self.rule == SHORTLIST:
            self.block_size = max(10, <arc_t>sqrt(usual * (pivot_work + usual / 10)))

    cdef inline arc_t entering_arc(self) noexcept nogil:
        if self.rule == FIRST_ELIGIBLE:
            return self.first_eligible()
        if self.rule == CANDIDATE_LIST:
            return self.best_candidate()
        if self.rule == SHORTLIST:
            return self.best_of_shortlist()
        return self.best_of_block()

    cdef inline arc_t best_of_block(self) noexcept nogil:
        """The most negative arc of the next block that has any (Grigoriadis 1986).

        With one block of all the arcs, this is Dantzig's rule.
        """
        cdef const PricedArc* arcs = self.arcs
        cdef const price_t* price = self.price
        cdef price_t reduced, least = 0
        cdef arc_t arc, end, best = NONE, seen = 0
        while best == NONE and seen < self.m:
            end = min(self.next_arc + self.block_size, self.m)
            for arc in range(self.next_arc, end):
                reduced = reduced_cost(&arcs[arc], price)
                best = arc if reduced < least else best
                least = min(least, reduced)
            seen += end - self.next_arc
            self.next_arc = end if end < self.m else 0
        self.arc_scans += seen
        return best

    cdef inline arc_t best_of_shortlist(self) noexcept nogil:
        """Searches an eighth of a block for each vacancy, and a tenth of one in any case."""
        cdef const PricedArc* arcs = self.arcs
        cdef const price_t* price = self.price
        cdef Shortlist* shortlist = &self.shortlist
        self.arc_scans += shortlist.count
        reprice_shortlist(shortlist, arcs, price)
        cdef int vacancies = SHORTLIST_LENGTH - 1 - shortlist.count
        cdef arc_t stretch = max(10, <arc_t>(self.block_size * (0.1 + vacancies / 8.0)))
        cdef arc_t arc, end, seen = 0
        while seen < self.m and not (seen and shortlist.count):
            end = min(self.next_arc + stretch, self.m)
            for arc in range(self.next_arc, end):
                offer(shortlist, reduced_cost(&arcs[arc], price), arc)
            seen += end - self.next_arc
            self.next_arc = end if end < self.m else 0
        self.arc_scans += seen
        return shortlist.entries[0].arc if shortlist.count else NONE

    cdef inline arc_t first_eligible(self) noexcept nogil:
        cdef arc_t _seen, arc
        for _seen in range(self.m):
            arc = self.advance()
            if reduced_cost(&self.arcs[arc], self.price) < 0:
                return arc
        return NONE

    cdef arc_t best_candidate(self) noexcept nogil:
        """The best of a list of eligible arcs, which serves a few pivots (Mulvey 1978)."""
        cdef arc_t best = self.sift_candidates() if self.minor_pivots_left else NONE
        if best == NONE:
            self.list_candidates()
            best = self.sift_candidates()
        self.minor_pivots_left -= 1
        return best

    cdef void list_candidates(self) noexcept nogil:
        cdef arc_t _seen, arc, wanted = self.block_size // 4
        self.candidate_count, self.minor_pivots_left = 0, 3 + wanted // 8
        for _seen in range(self.m):
            arc = self.advance()
            self.candidates[self.candidate_count] = arc
            self.candidate_count += reduced_cost(&self.arcs[arc], self.price) < 0
            if self.candidate_count == wanted:
                return

    cdef arc_t sift_candidates(self) noexcept nogil:
        """Drops the candidates that are no longer eligible, and gives the best of the rest."""
        cdef price_t reduced, least = 0
        cdef arc_t index, arc, kept = 0, best = NONE
        for index in range(self.candidate_count):
            arc = self.candidates[kept] = self.candidates[index]
            reduced = reduced_cost(&self.arcs[arc], self.price)
            kept += reduced < 0
            if reduced < least:
                least, best = reduced, arc
        self.arc_scans += self.candidate_count
        self.candidate_count = kept
        return best

    cdef inline arc_t advance(self) noexcept nogil:
        cdef arc_t arc = self.next_arc
        self.next_arc = arc + 1 if arc + 1 < self.m else 0
        self.arc_scans += 1
        return arc

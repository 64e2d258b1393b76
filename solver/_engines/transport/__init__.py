"""Engines for costs that form a matrix.

`Matrix` recognises one in a network of integers, and solves it if it is an assignment problem.

The other parts work in doubles, for the short way of `assign` and `transport`, which includes them:

    workspace.pxi       the scans of a row (row_scans.h), the clock, and working copies
    matching.pxi        shortest augmenting paths, for an assignment on a full matrix;
                        sparse_matching.pxi is the same for a sparse one, and both use pairs.pxi
    slack.pxi           makes any other problem a balanced one
    transportation.pxi  the transportation simplex, with basis.pxi and block_search.pxi
    multiscale.pxi      its warm start from a coarser problem, with grouping.pxi
"""

from mcfbench.solver._engines.transport.matrix import Matrix

__all__ = ["Matrix"]

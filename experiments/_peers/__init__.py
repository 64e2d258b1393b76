"""Other people's solvers, to compare with: libraries, and any program that reads DIMACS.

`solve_with` runs a peer or one of our algorithms by name, and proves the answer. `registry` lists
the libraries. Each is imported only when it runs.
"""

from mcfbench.experiments._peers.peer import PeerFailed, Stopwatch, Unsupported
from mcfbench.experiments._peers.program import PROGRAM_PREFIX
from mcfbench.experiments._peers.registry import PEERS
from mcfbench.experiments._peers.solvers import is_available, names, require, solve_with

__all__ = [
    "PEERS",
    "PROGRAM_PREFIX",
    "PeerFailed",
    "Stopwatch",
    "Unsupported",
    "is_available",
    "names",
    "require",
    "solve_with",
]

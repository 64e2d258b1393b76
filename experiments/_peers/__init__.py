"""Other people's solvers, to compare with: libraries, and any program that reads DIMACS.

`solve_with` runs a peer or one of our algorithms by name, and proves the answer. `registry` lists
the libraries, each of which is imported only when it runs. A `program` runs as a `child` of the
`launcher`, and its answer is read from its `transcript`. `builds` tells when a code has changed.
"""

from mcfbench.experiments._peers.child import require_within, signal_name
from mcfbench.experiments._peers.judge import NEVER_CALLED
from mcfbench.experiments._peers.peer import Claim, OutOfMemory, PeerFailed, Stopwatch, Unsupported
from mcfbench.experiments._peers.processes import MemoryKills, queued_seconds, resident_megabytes
from mcfbench.experiments._peers.program import PROGRAM_PREFIX, Program
from mcfbench.experiments._peers.registry import PEERS
from mcfbench.experiments._peers.solvers import build_of, is_available, names, require, solve_with

__all__ = [
    "NEVER_CALLED",
    "PEERS",
    "PROGRAM_PREFIX",
    "Claim",
    "MemoryKills",
    "OutOfMemory",
    "PeerFailed",
    "Program",
    "Stopwatch",
    "Unsupported",
    "build_of",
    "is_available",
    "names",
    "queued_seconds",
    "require",
    "require_within",
    "resident_megabytes",
    "signal_name",
    "solve_with",
]

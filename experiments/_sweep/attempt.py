"""What surrounds a timed run: the warm-up before it, and the words for how it failed."""

import gc
import signal

from mcfbench.experiments._peers import PROGRAM_PREFIX, PeerFailed, solve_with
from mcfbench.experiments._sweep.grid import Code
from mcfbench.experiments._sweep.rows import RunStatus
from mcfbench.solver import CertificateError, InputError, Network

Results = dict[str, object]
"""Values by column of runs.csv."""


def warm_up(code: Code) -> None:
    """Keeps imports and first calls out of the timing, and their objects out of collections."""
    if not is_program(code):
        tiny = Network([0, 0, 1], [1, 2, 2], [4, 1, 4], [1, 1, 2], [3, 0, -3])
        solve_with(tiny, code.algorithm, in_process=True, **code.options)
    gc.freeze()


def is_program(code: Code) -> bool:
    """A user's program has a new process for each run, and so memory and imports of its own."""
    return code.algorithm.startswith(PROGRAM_PREFIX)


def untimed_seconds(arcs: int) -> float:
    """Time enough to convert a network for a peer, and to check the answer."""
    return 1 + 5e-6 * arcs


def failure(error: Exception) -> Results:
    match error:
        case MemoryError():
            return {"status": RunStatus.OUT_OF_MEMORY}
        case CertificateError():
            return {"status": RunStatus.WRONG, "note": str(error)}
        case PeerFailed():
            return {"status": RunStatus.CRASHED, "note": str(error)}
        case InputError():
            return {"status": RunStatus.UNSUPPORTED, "note": str(error)}
    return {"status": RunStatus.CRASHED, "note": f"{type(error).__name__}: {error}"}


def cause_of_death(status: int) -> Results:
    """`status` is a process's exit status, or minus the signal that ended it."""
    if status == -signal.SIGKILL:
        note = "killed by SIGKILL, which is how the system ends a process when memory runs out"
        return {"status": RunStatus.OUT_OF_MEMORY, "note": note}
    cause = signal.strsignal(-status) if status < 0 else f"exit status {status}"
    return {"status": RunStatus.CRASHED, "note": cause}

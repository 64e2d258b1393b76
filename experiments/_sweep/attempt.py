"""What surrounds a timed run: the warm-up before it, and the words for how it failed."""

import gc
import signal
from enum import Enum, auto

from mcfbench.experiments._peers import (
    MemoryKills,
    OutOfMemory,
    PeerFailed,
    Program,
    signal_name,
    solve_with,
)
from mcfbench.experiments._sweep.grid import Code, Run
from mcfbench.experiments._sweep.rows import RunStatus
from mcfbench.solver import CertificateError, InputError, Network

Results = dict[str, object]
"""Values by column of runs.csv."""


class Stage(Enum):
    """What a worker tells the sweep of a run, in this order. It may pass over the first two."""

    STARTING = auto()  # the instance is loaded, and the clock is about to start
    CHECKING = auto()  # a peer has answered, so the limits no longer apply
    ENDED = auto()
    HALTED = auto()  # in place of ENDED: the run does not count, and the sweep must stop


def warm_up(code: Code) -> None:
    """Keeps imports and first calls out of the timing, and their objects out of collections."""
    if not is_program(code):
        tiny = Network([0, 0, 1], [1, 2, 2], [4, 1, 4], [1, 1, 2], [3, 0, -3])
        solve_with(tiny, code.algorithm, in_process=True, **code.options)
    gc.freeze()


def is_program(code: Code) -> bool:
    """A user's program has a new process for each run, and so memory and imports of its own."""
    return Program.spelled(code.spelling) is not None


def untimed_seconds(arcs: int) -> float:
    """Time enough to convert a network for a peer, and to check the answer."""
    return 1 + 5e-6 * arcs


def stopped(run: Run) -> Results:
    """The bound stands as the row's time limit, so that statistics take it as any time-out."""
    bound = round(run.stop_after, 7)
    return {"status": RunStatus.STOPPED, "seconds": bound, "time_limit": bound}


def failure(error: Exception) -> Results:
    match error:
        case MemoryError():
            return {"status": RunStatus.OUT_OF_MEMORY}
        case OutOfMemory():
            return {"status": RunStatus.OUT_OF_MEMORY, "note": str(error)}
        case CertificateError():
            return {"status": RunStatus.WRONG, "note": str(error)}
        case PeerFailed():
            return {"status": RunStatus.CRASHED, "note": str(error)}
        case InputError():
            return {"status": RunStatus.UNSUPPORTED, "note": str(error)}
    return {"status": RunStatus.CRASHED, "note": f"{type(error).__name__}: {error}"}


def cause_of_death(status: int, kills: MemoryKills | None = None) -> Results:
    """`status` is a process's exit status, or minus the signal that ended it."""
    if status == -signal.SIGKILL and (kills is None or kills.happened()):
        note = "killed by SIGKILL, which is how the system ends a process when memory runs out"
        return {"status": RunStatus.OUT_OF_MEMORY, "note": note}
    cause = (
        f"was killed by {signal_name(-status)}" if status < 0 else f"exited with status {status}"
    )
    return {"status": RunStatus.CRASHED, "note": f"the worker {cause}"}

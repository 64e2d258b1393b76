"""The peak memory of one run, in a process that does many."""

import ctypes
import math
import re
from contextlib import suppress
from pathlib import Path

_LIBC = ctypes.CDLL(None)


def release_free_memory() -> None:
    """Gives the system back what the allocator has kept for reuse, where it can."""
    if hasattr(_LIBC, "malloc_trim"):
        _LIBC.malloc_trim(0)


class PeakMemory:
    """How far the resident memory has risen above `start` bytes. NaN except on Linux."""

    def __init__(self) -> None:
        release_free_memory()  # or a run would reuse, unseen, what the last one freed
        self.start = math.nan
        with suppress(OSError):
            Path("/proc/self/clear_refs").write_bytes(b"5")  # resets the high-water mark
            self.start = _high_water_mark()

    def megabytes(self) -> float:
        if math.isnan(self.start):
            return math.nan
        return round(max(_high_water_mark() - self.start, 0) / 1e6, 2)


def _high_water_mark() -> int:
    status = Path("/proc/self/status").read_bytes()
    return 1024 * int(re.findall(rb"VmHWM:\s*(\d+) kB", status)[0])

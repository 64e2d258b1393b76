"""The peak memory of one run, in a process that does many."""

import ctypes
import re
from contextlib import suppress
from pathlib import Path

_LIBC = ctypes.CDLL(None)


def release_free_memory() -> None:
    """Gives the system back what the allocator has kept for reuse, where it can."""
    if hasattr(_LIBC, "malloc_trim"):
        _LIBC.malloc_trim(0)


class PeakMemory:
    """How far the resident memory has risen since this was made. Only Linux can tell."""

    def __init__(self) -> None:
        release_free_memory()  # or a run would reuse, unseen, what the last one freed
        self._start: int | None = None
        with suppress(OSError):
            Path("/proc/self/clear_refs").write_bytes(b"5")  # resets the high-water mark
            self._start = _high_water_mark()

    def megabytes(self) -> float | None:
        if self._start is None:
            return None
        return round(max(_high_water_mark() - self._start, 0) / 1e6, 2)


def _high_water_mark() -> int:
    status = Path("/proc/self/status").read_bytes()
    return 1024 * int(re.findall(rb"VmHWM:\s*(\d+) kB", status)[0])

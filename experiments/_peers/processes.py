"""What Linux tells about processes. Elsewhere, each function here says that it does not know."""

import os
import re
from contextlib import suppress
from pathlib import Path


def resident_megabytes(pid: int) -> float:
    """0 if unknown."""
    with suppress(OSError):
        pages = int(Path(f"/proc/{pid}/statm").read_bytes().split()[1])
        return pages * os.sysconf("SC_PAGE_SIZE") / 1e6
    return 0


def descendants(pid: int) -> list[int]:
    children: list[int] = []
    with suppress(OSError):
        for thread in Path(f"/proc/{pid}/task").iterdir():
            children += map(int, (thread / "children").read_bytes().split())
    return [one for child in children for one in (child, *descendants(child))]


class MemoryKills:
    """Tells a SIGKILL with which the system frees memory from one that somebody sent."""

    def __init__(self) -> None:
        self._before = self._count()

    def happened(self) -> bool:
        """Whether there has been one since this was made. If unknown, there may have been."""
        return self._before is None or self._count() != self._before

    @staticmethod
    def _count() -> int | None:
        with suppress(OSError, IndexError):
            return int(re.findall(rb"oom_kill (\d+)", Path("/proc/vmstat").read_bytes())[0])
        return None


def queued_seconds(pid: int) -> float:
    """How long the process's main thread has waited for a core. NaN if unknown."""
    with suppress(OSError, IndexError):
        return int(Path(f"/proc/{pid}/schedstat").read_bytes().split()[1]) / 1e9
    return float("nan")


class Watch:
    """The most memory, and the longest wait for a core, seen among the descendants of a process."""

    def __init__(self, pid: int) -> None:
        self._pid = pid
        self.megabytes = self.queued = 0.0

    def look(self) -> None:
        found = descendants(self._pid)
        self.megabytes = max(self.megabytes, sum(map(resident_megabytes, found)))
        self.queued = max([self.queued, *map(queued_seconds, found)])

"""Stops a library, which neither polls nor heeds a signal, by ending the worker's process."""

import signal
import time
from dataclasses import dataclass
from typing import Self

from mcfbench.experiments._peers import Stopwatch

ALARM_STATUS = -signal.SIGPROF


@dataclass(kw_only=True)
class Alarm(Stopwatch):
    """Has the system end this process once the timed block has used `limit` of processor time.

    Unlike one on the wall clock, that bound holds on a busy machine too.
    """

    limit: float

    def __enter__(self) -> Self:
        signal.signal(signal.SIGPROF, signal.SIG_DFL)
        signal.setitimer(signal.ITIMER_PROF, self.limit)
        self._thread_started = time.thread_time()
        return super().__enter__()

    def __exit__(self, *exception: object) -> None:
        super().__exit__(*exception)
        # While a processor timer runs, Linux moves the process's own clock only in whole ticks.
        self.cpu = time.thread_time() - self._thread_started
        signal.setitimer(signal.ITIMER_PROF, 0)

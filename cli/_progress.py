"""A progress bar on standard error, drawn only on a terminal and only if the work takes a while."""

import sys
import time
from typing import TYPE_CHECKING, Self

from mcfbench.cli._common import console, printable

if TYPE_CHECKING:
    from rich.progress import Progress

    from mcfbench import solver

_QUIET_SECONDS = 0.4


class ProgressBar:
    """Use it in a `with` block, and call `update`; or pass it to `solve` as `progress`."""

    def __init__(self, description: str) -> None:
        self._description = description
        self._started = time.monotonic()
        self._wanted = sys.stderr is not None and sys.stderr.isatty()
        self._display: Progress | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._display:
            self._display.stop()

    def __call__(self, progress: "solver.Progress") -> None:
        self.update(progress.done)

    def update(self, done: float | None, description: str | None = None) -> None:
        """`done` runs from 0 to 1, or is None if there is no telling."""
        self._description = description or self._description
        if not self._wanted or time.monotonic() < self._started + _QUIET_SECONDS:
            return
        display = self._display or self._open()
        task = display.tasks[0]
        task.total = None if done is None else 1
        display.update(task.id, completed=done or 0, description=printable(self._description))

    def _open(self) -> "Progress":
        from rich import progress

        self._display = progress.Progress(
            progress.TextColumn("{task.description}", markup=False),
            progress.BarColumn(),
            progress.TaskProgressColumn(),
            progress.TimeElapsedColumn(),
            console=console(stderr=True),
            get_time=time.monotonic,
            redirect_stdout=False,
            refresh_per_second=5,
            transient=True,
        )
        self._display.add_task(printable(self._description), total=None)
        self._display.tasks[0].start_time = self._started
        self._display.start()
        return self._display

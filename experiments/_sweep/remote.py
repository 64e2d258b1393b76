"""What a Dask worker does for a sweep."""

from collections.abc import Mapping

from mcfbench.experiments._sweep.builds import Builds, builds_here
from mcfbench.experiments._sweep.grid import Code, Run
from mcfbench.experiments._sweep.manifest import machine
from mcfbench.experiments._sweep.rows import Row
from mcfbench.experiments._sweep.worker import Crew

_crew = Crew()


def inspect(codes: Mapping[Code, bool]) -> tuple[dict[str, object], Builds]:
    _crew.dismiss_idle()  # a sweep that was killed leaves them, with the code that they loaded
    return machine(), builds_here(codes)


def perform(run: Run, build: str, content: bytes) -> Row:
    """Dask does not stop a task that is cancelled, or whose client has gone, so this one looks."""
    from distributed import get_worker

    worker = get_worker()
    task = worker.state.tasks[worker.get_current_task()]

    def abandoned() -> bool:
        return bool(task.state == "cancelled" or worker.status.name in ("closing", "closed"))

    return _crew.perform(run, build, content, abandoned)


def dismiss_idle() -> None:
    _crew.dismiss_idle()

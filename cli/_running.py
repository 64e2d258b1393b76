"""Running grids from the command line: the progress bar, the interruption and the disputes."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from mcfbench.cli._common import Command, Exit, printable, warn
from mcfbench.cli._progress import ProgressBar

if TYPE_CHECKING:
    from mcfbench.experiments._sweep.grid import Grid
    from mcfbench.experiments._sweep.sweep import Outcome


def running_options(command: Command) -> Command:
    """Gives a command `jobs`, `scheduler` and `retry`, to pass to `swept`."""
    command = click.option(
        "--retry", is_flag=True, help="Repeat the runs that failed or timed out before."
    )(command)
    command = click.option(
        "--scheduler", metavar="ADDRESS", help="Run on the Dask cluster at this address."
    )(command)
    return click.option(
        "--jobs", type=click.IntRange(min=1), metavar="J", help="Runs at once.  [default: 1]"
    )(command)


@contextmanager
def swept(
    grids: Sequence["Grid"], out: Path, *, jobs: int | None, scheduler: str | None, retry: bool
) -> Iterator["Outcome"]:
    """Runs the grids. The block shows the results, and then any dispute ends the command."""
    from mcfbench.experiments._sweep.sweep import run_sweep

    if jobs and scheduler:
        raise click.UsageError(
            "--jobs is for local runs; a cluster does one on each of its threads"
        )
    try:
        with ProgressBar("starting") as bar:
            outcome = run_sweep(
                grids,
                out,
                jobs=jobs or 1,
                scheduler=scheduler,
                retry=retry,
                progress=lambda step: bar.update(step.done / step.total, str(step)),
            )
    except KeyboardInterrupt:
        warn(f"the finished runs are in {out}, and the same command resumes")
        raise
    try:
        yield outcome
    finally:
        for dispute in outcome.disputes:
            click.secho(f"error: {printable(dispute)}", fg="red", err=True)
    if outcome.disputes:
        sys.exit(Exit.FAILED_CHECK)

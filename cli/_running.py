"""Running grids from the command line: the progress bar, the interruption and the disputes."""

import shlex
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from mcfbench.cli._common import Command, Exit, printable, warn
from mcfbench.cli._progress import ProgressBar

if TYPE_CHECKING:
    from mcfbench.experiments._sweep import Grid, Outcome


def running_options(folder: str, contents: str) -> Callable[[Command], Command]:
    """Gives a command `jobs`, `scheduler`, `retry` and `out`, to pass to `swept`."""
    jobs = click.option(
        "--jobs", type=click.IntRange(min=1), metavar="J", help="Runs at once.  [default: 1]"
    )
    scheduler = click.option(
        "--scheduler", metavar="ADDRESS", help="Run on the Dask cluster at this address."
    )
    retry = click.option(
        "--retry", is_flag=True, help="Repeat the runs that failed or timed out before."
    )
    out = click.option(
        "--out",
        type=click.Path(path_type=Path),
        default=folder,
        show_default=True,
        metavar="DIR",
        help=f"The folder for {contents}.",
    )
    return lambda command: jobs(scheduler(retry(out(command))))


@contextmanager
def swept(
    grids: Sequence["Grid"],
    out: Path,
    *,
    jobs: int | None,
    scheduler: str | None,
    started_in: Path = Path(),
    **options: Any,
) -> Iterator["Outcome"]:
    """Runs the grids. The block shows the results, and then any failure ends the command.

    `started_in` is the user's folder, if the sweep works in another.
    """
    from mcfbench.experiments._sweep import run_sweep

    if jobs and scheduler:
        raise click.UsageError(
            "--jobs is for local runs; a cluster does one on each of its threads"
        )
    if options.get("pin") and scheduler:
        raise click.UsageError("--pin is for local runs; pin a cluster's workers as you start them")
    try:
        with ProgressBar("starting") as bar:
            outcome = run_sweep(
                grids,
                out,
                jobs=jobs or 1,
                scheduler=scheduler,
                progress=lambda step: bar.update(step.done / step.total, str(step)),
                **options,
            )
    except KeyboardInterrupt:
        but = ", without --rerun" if options.get("rerun") else ""
        warn(f"the finished runs are in {out}, and the same command resumes{but}")
        raise
    try:
        yield outcome
    finally:
        for dispute in outcome.disputes:
            click.secho(f"error: {printable(dispute)}", fg="red", err=True)
    if outcome.disputes:
        _offer_shrinking(grids, outcome, out, started_in)
        sys.exit(Exit.FAILED_CHECK)
    if outcome.has_failed():
        click.secho("error: no run gave an answer", fg="red", err=True)
        sys.exit(Exit.BAD_INPUT)


def _offer_shrinking(
    grids: Sequence["Grid"], outcome: "Outcome", out: Path, started_in: Path
) -> None:
    from mcfbench.experiments._stress import keep_wrong
    from mcfbench.solver import InputError

    move = "" if started_in.samefile(Path()) else f"cd {shlex.quote(str(Path.cwd()))} && "
    try:
        for code, path in keep_wrong(grids, outcome.rows, out):
            options = [f"--{name.replace('_', '-')}={one}" for name, one in code.options.items()]
            words = ["mcfbench", "stress", code.spelling, *options, "--shrink", str(path)]
            click.echo(printable(f"{path} keeps a network that {code.label} gets wrong."), err=True)
            click.echo(printable(f"To shrink it: {move}{shlex.join(words)}"), err=True)
    except (InputError, OSError) as error:
        warn(f"the network of a wrong answer could not be kept: {error}")

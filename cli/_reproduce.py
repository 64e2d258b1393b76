"""`mcfbench reproduce`."""

import math
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import click
from click.core import ParameterSource

from mcfbench.cli._choices import complete_algorithm
from mcfbench.cli._common import console, printable, warn
from mcfbench.cli._experiment import run_experiment
from mcfbench.cli._progress import ProgressBar
from mcfbench.cli._running import running_options, swept

if TYPE_CHECKING:
    import pandas as pd

_COLOURS = {"holds": "green", "tie": "yellow", "fails": "red"}
_UNFOLDED = ("figure", "ours", "verdict")


@click.command()
@click.argument("names", nargs=-1, metavar="[FIGURE]...")
@click.option(
    "--scale",
    type=click.Choice(["quick", "paper"]),
    default="quick",
    show_default=True,
    help="Small networks, for a look within minutes, or the sizes of the papers.",
)
@click.option(
    "--time-limit",
    type=float,
    metavar="S",
    help="Seconds a run.  [default: 10 quick, 600 paper; for kovacs, 1 and 60]",
)
@click.option(
    "--algorithm",
    "added",
    multiple=True,
    metavar="A,..",
    shell_complete=complete_algorithm,
    help="For kovacs: add your own, as 'NAME=program:COMMAND'. Ratios are then to it.",
)
@click.option(
    "--max-arcs",
    type=click.IntRange(min=1),
    metavar="M",
    help="For kovacs: leave out the networks with more arcs.",
)
@running_options("out/figures", "the runs, figures and claims")
def command(
    names: tuple[str, ...],
    scale: str,
    time_limit: float | None,
    added: tuple[str, ...],
    max_arcs: int | None,
    jobs: int | None,
    scheduler: str | None,
    retry: bool,
    out: Path,
) -> None:
    """Run the papers' experiments again, and check their claims.

    A FIGURE is goldberg-5 to goldberg-12, bkv-1 to bkv-8, goldberg-text or bkv-text for the claims
    that have no figure, or goldberg or bkv for a whole paper. The default is all of them. Each run
    is saved as it ends, so the same command resumes. A claim that fails is a result, not an error.

    kovacs is a comparison of its own, in out/kovacs: our algorithms, the installed peers and your
    program on the networks of Kovács (2015), checked against their published optima.

    \b
      mcfbench reproduce
      mcfbench reproduce goldberg-5 bkv-3 --scale paper --jobs 2
      mcfbench reproduce kovacs --algorithm 'mine=program:./mine'
    """
    from mcfbench.experiments._figures import choose, kovacs

    figures = choose(names)
    if kovacs.NAME in names:
        if figures:
            raise click.UsageError("kovacs has a folder of its own, so reproduce it by itself")
        if click.get_current_context().get_parameter_source("out") == ParameterSource.DEFAULT:
            out = out.with_name(kovacs.NAME)
        experiment = kovacs.experiment(scale, added, time_limit, max_arcs or math.inf)
        experiment = replace(experiment, jobs=jobs, scheduler=scheduler)
        run_experiment(experiment, out, retry=retry, latex=True)
        return
    if added or max_arcs:
        raise click.UsageError("--algorithm and --max-arcs are for kovacs")
    grids = [grid for figure in figures for grid in figure.grids(scale, time_limit)]
    with swept(grids, out, jobs=jobs, scheduler=scheduler, retry=retry) as outcome:
        _show([figure.name for figure in figures], out)
        new = len(outcome.rows) - outcome.reused
        click.echo(printable(f"runs     {out / 'runs.csv'} ({new} new, {outcome.reused} reused)"))
        for status, count in outcome.broken().items():
            warn(f"status {status} in {count} of the runs; --retry does them again")


def _show(names: list[str], out: Path) -> None:
    from mcfbench.experiments._report import write_report

    judged: list[pd.DataFrame] = []
    with ProgressBar("drawing") as bar:
        page, readme, *_ = write_report(out, bar.update, on_claims=judged.append)
    [claims] = judged
    _print_claims(claims[claims["figure"].isin(names)])
    click.echo(printable(f"report   {page}"))
    click.echo(printable(f"figures  {readme}, with a PNG, an SVG and a CSV of each beside it"))


def _print_claims(claims: "pd.DataFrame") -> None:
    from rich import box
    from rich.table import Column, Table
    from rich.text import Text

    from mcfbench.experiments._figures import tally

    keys = ["figure", "finding", "paper", "ours", "holds_if", "verdict"]
    columns = (Column(key.replace("_", " "), no_wrap=key in _UNFOLDED) for key in keys)
    table = Table(
        *columns, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True
    )
    for *cells, verdict in claims[keys].itertuples(index=False):
        table.add_row(*cells, Text(verdict, _COLOURS.get(verdict, "dim")))
    terminal = console()
    if not terminal.is_terminal:
        terminal.width = 1000  # no row of a file or a pipe is folded
    terminal.print(table, f"\n{tally(claims)}\n")

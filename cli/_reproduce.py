"""`mcfbench reproduce`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from mcfbench.cli._common import console, printable, warn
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
    "--time-limit", type=float, metavar="S", help="Seconds a run.  [default: 10 quick, 600 paper]"
)
@running_options("out/figures", "the runs, figures and claims")
def command(
    names: tuple[str, ...],
    scale: str,
    time_limit: float | None,
    jobs: int | None,
    scheduler: str | None,
    retry: bool,
    out: Path,
) -> None:
    """Run the papers' experiments again, and check their claims.

    A FIGURE is goldberg-5 to goldberg-12, bkv-1 to bkv-8, goldberg-text or bkv-text for the claims
    that have no figure, or goldberg or bkv for a whole paper. The default is all of them. Each run
    is saved as it ends, so the same command resumes. A claim that fails is a result, not an error.

    \b
      mcfbench reproduce
      mcfbench reproduce goldberg-5 bkv-3 --scale paper --jobs 2
    """
    from mcfbench.experiments._figures import choose

    figures = choose(names)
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

"""`mcfbench sweep`."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from mcfbench.cli._choices import Listing
from mcfbench.cli._common import printable, reading_options, source
from mcfbench.cli._running import running_options, swept


def _listed(
    flag: str, name: str, metavar: str, text: str, read: Callable[[str], Any] = str
) -> Callable[[Any], Any]:
    """An option that takes values joined by commas, and can be given more than once."""

    def split(_context: click.Context, _option: click.Parameter, given: list[str]) -> list[Any]:
        values: list[Any] = []
        for word in (word.strip() for words in given for word in words.split(",")):
            try:
                value = read(word)
            except ValueError:
                raise click.BadParameter(f"cannot read {word!r}. {text}") from None
            values += value if isinstance(value, range) else [value]
        return values

    return click.option(
        flag, name, cls=Listing, metavar=metavar, help=text, multiple=True, callback=split
    )


def _size(word: str) -> int:
    power = re.fullmatch(r"2\^(\d\d?)", word)
    return 2 ** int(power[1]) if power else int(word)


def _span(word: str) -> range:
    ends = re.fullmatch(r"(\d{1,3})(?:-(\d{1,3}))?", word)
    if not ends or not (span := range(int(ends[1]), int(ends[2] or ends[1]) + 1)):
        raise ValueError(word)
    return span


_COUNT = click.IntRange(min=1)


@click.command()
@click.argument("files", nargs=-1, metavar="[FILE]...", type=click.Path(allow_dash=True))
@_listed("--family", "families", "F,..", "Families, from `mcfbench gen --list`.")
@_listed("--n", "sizes", "N,..", "Sizes, such as 1000,2^12.", _size)
@click.option(
    "--seeds", type=_COUNT, metavar="K", help="How many seeds of each size.  [default: 3]"
)
@_listed("--problem", "problems", "K,..", "Standard NETGEN problems, such as 1-10,16.", _span)
@click.option(
    "--algorithm",
    "algorithms",
    multiple=True,
    metavar="A,..",
    help="Algorithms and peers, from `mcfbench algorithms`.  [default: cost-scaling]",
)
@click.option(
    "--heuristics",
    cls=Listing,
    multiple=True,
    metavar="H",
    help="One set of heuristics, a preset ({presets}), or `all` for every set. Repeat it to "
    "compare sets.",
)
@_listed("--alpha", "alphas", "X,..", "Scaling factors, such as 2,4,10.", float)
@_listed("--order", "orders", "O,..", "Orders of discharge: {orders}.")
@_listed("--pivot", "pivots", "P,..", "Pivot rules of network simplex: {pivots}.")
@click.option("--repeats", type=_COUNT, default=1, metavar="R", help="Times to do each run.")
@click.option("--time-limit", default=60.0, metavar="S", help="Seconds a run.", show_default=True)
@running_options("out/sweep", "runs.csv and the plots")
@reading_options
def command(
    files: tuple[str, ...],
    jobs: int | None,
    scheduler: str | None,
    retry: bool,
    out: Path,
    **choices: Any,
) -> None:
    """Time algorithms, heuristics and α on many networks.

    Without files or families it takes a few small generated networks. Each run is saved as it
    ends, and none that the folder holds is repeated, so the same command resumes.

    \b
      mcfbench sweep --alpha 2,4,10,20
      mcfbench sweep --family goto-8 --n 2^10,2^12 --heuristics none --heuristics bkv
      mcfbench sweep roads.min --algorithm cost-scaling,network-simplex --repeats 5
    """
    from mcfbench.experiments._sweep import Request

    grid = Request(files=[source(file) for file in files], **choices).grid()
    with swept([grid], out, jobs=jobs, scheduler=scheduler, retry=retry) as outcome:
        _show(outcome.rows, outcome.reused, out)


def _show(rows: list[dict[str, str]], reused: int, out: Path) -> None:
    from mcfbench.cli._sweep_summary import print_summary
    from mcfbench.experiments._report import write_report
    from mcfbench.experiments._results import as_frame

    print_summary(as_frame(rows))
    page, *files = write_report(out)
    plots = ", ".join(str(file) for file in files if file.suffix == ".png")
    click.echo(printable(f"runs    {out / 'runs.csv'} ({len(rows) - reused} new, {reused} reused)"))
    click.echo(printable(f"plots   {plots or 'none'}"))
    click.echo(printable(f"report  {page}"))

"""`mcfbench report`."""

from pathlib import Path

import click

from mcfbench.cli._common import printable
from mcfbench.cli._progress import ProgressBar


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option("--baseline", metavar="CODE", help="Give each code's time as a ratio to this one's.")
@click.option("--only", multiple=True, metavar="CODE,..", help="Leave out the other codes.")
@click.option("--latex", is_flag=True, help="Also write the table as table.tex.")
@click.option("--cpu", is_flag=True, help="Show processor time, for runs on a busy machine.")
def command(
    folder: Path, baseline: str | None, only: tuple[str, ...], latex: bool, cpu: bool
) -> None:
    """Redraw the tables, plots and report of a result folder.

    Everything comes from DIR/runs.csv, as written by `sweep` or `reproduce`; nothing is solved
    again. Prints the files that it wrote, starting with report.html, which holds them all.
    table.md has instances by codes, for a paper. A CODE is a name as the report shows it, or
    enough of its words.
    """
    from mcfbench.experiments._report import write_report

    with ProgressBar("drawing") as bar:
        paths = write_report(
            folder, bar.update, baseline=baseline, only=only, cpu=cpu, pdf=True, latex=latex
        )
    for path in paths:
        click.echo(printable(path))

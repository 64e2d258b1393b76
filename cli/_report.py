"""`mcfbench report`."""

from pathlib import Path

import click

from mcfbench.cli._common import printable
from mcfbench.cli._progress import ProgressBar


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
def command(folder: Path) -> None:
    """Redraw the tables, plots and report of a result folder.

    Everything comes from DIR/runs.csv, as written by `sweep` or `reproduce`; nothing is solved
    again. Prints the files that it wrote, starting with report.html, which holds them all.
    """
    from mcfbench.experiments._report import write_report

    with ProgressBar("drawing") as bar:
        paths = write_report(folder, bar.update)
    for path in paths:
        click.echo(printable(path))

"""`mcfbench convert`"""

import errno
from decimal import Decimal
from pathlib import Path

import click

from mcfbench.cli._asking import ends_options
from mcfbench.cli._common import (
    FILE,
    check_inputs,
    check_outputs,
    printable,
    reading_options,
    source,
    target,
)


@click.command("convert")
@click.argument("file", metavar="IN", type=FILE)
@click.argument("out", type=FILE)
@click.option(
    "--nodes",
    type=FILE,
    metavar="CSV",
    help="The table of supplies: written if OUT is a CSV and IN is not, and otherwise read.",
)
@ends_options
@reading_options
def command(
    file: str,
    out: str,
    nodes: str | None,
    first: str | None,
    last: str | None,
    amount: Decimal | None,
    lenient: bool,
    round_digits: int | None,
) -> None:
    """Write a network as DIMACS or as CSV.

    OUT is a table of arcs if its name ends in .csv, and the supplies then go to a second table.
    Otherwise it is DIMACS that any solver reads: nodes 1 to n, whole numbers and finite capacities.
    """
    from mcfbench.solver._adapters.conversion import (
        format_for,
        supplies_path,
        write_as_csv,
        write_as_dimacs,
    )
    from mcfbench.solver._core import problem_of
    from mcfbench.solver._formats import network_file
    from mcfbench.solver._pipeline import question

    to_csv = format_for(out) == "csv"
    with network_file(source(file)) as opened:
        nodes_in, nodes_out = (None, nodes) if to_csv and opened.format != "csv" else (nodes, None)
        check_inputs(file, nodes_in)
        check_outputs([out, nodes_out], file, nodes_in)
        contents = opened.read(nodes_in and source(nodes_in), lenient, round_digits)
    is_open = (to_csv or contents.asks_for_path) and (first, last, amount) == (None, None, None)
    asked = problem_of(contents.network) if is_open else question(contents, first, last, amount)
    if not to_csv:
        write_as_dimacs(asked, target(out))
        return
    if nodes_out is None and asked.network.supply.any():
        nodes_out = supplies_path(out)
        check_outputs([out, nodes_out], file, nodes_in)
    _spare_a_lone_table(out, nodes_out)
    write_as_csv(asked, out, nodes_out and target(nodes_out))
    if nodes_out not in (None, nodes):
        click.echo(printable(f"the supplies are in {nodes_out}; give it as --nodes"), err=True)


def _spare_a_lone_table(out: str, nodes: str | None) -> None:
    """A table of supplies with no table of arcs is not from an earlier run, and may be an input."""
    if nodes is not None and Path(nodes).is_file() and not Path(out).exists():
        raise OSError(errno.EEXIST, "The supplies would replace this file", nodes)

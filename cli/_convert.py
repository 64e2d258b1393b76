"""`mcfbench convert`"""

import errno
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from mcfbench.cli._asking import ends_options
from mcfbench.cli._common import (
    FILE,
    check_inputs,
    check_outputs,
    printable,
    reading_options,
    source,
    table_options,
    target,
    warn,
)

if TYPE_CHECKING:
    from mcfbench.solver._core import Problem


@click.command("convert")
@click.argument("file", metavar="IN", type=FILE)
@click.argument("out", type=FILE)
@click.option(
    "--nodes",
    type=FILE,
    multiple=True,
    metavar="TABLE",
    help="A table of nodes: written if OUT is a CSV and IN is DIMACS or .lgf, and otherwise read.",
)
@table_options
@ends_options
@reading_options
def command(
    file: str,
    out: str,
    nodes: tuple[str, ...],
    tables: dict[str, Any],
    first: str | None,
    last: str | None,
    amount: Decimal | None,
    lenient: bool,
    round_digits: int | None,
) -> None:
    """Write a network as DIMACS, CSV, a workbook or MPS.

    The name OUT tells which. With .csv or .tsv it is a table of arcs, and the supplies go to a
    second table. With .xlsx it is a workbook of both, and with .mps a linear program. Otherwise it
    is DIMACS that any solver reads: nodes 1 to n, whole numbers and finite capacities.
    """
    from mcfbench.solver._adapters.conversion import format_for, write_as
    from mcfbench.solver._core import Problem, ignored_of
    from mcfbench.solver._formats import Reading, network_file
    from mcfbench.solver._pipeline import question

    format = format_for(out)
    with network_file(source(file), Reading(**tables, lenient=lenient)) as opened:
        is_written = format == "csv" and opened.format in ("dimacs", "lgf") and len(nodes) == 1
        nodes_in, nodes_out = ((), nodes[0]) if is_written else (nodes, None)
        check_inputs(file, *nodes_in)
        check_outputs([out, nodes_out], file, *nodes_in)
        contents = opened.read(list(map(source, nodes_in)), round_digits)
    is_table = format in ("csv", "xlsx")
    is_open = (is_table or contents.asks_for_path) and (first, last, amount) == (None, None, None)
    asked = Problem(contents.network) if is_open else question(contents, first, last, amount)
    if format == "csv":
        _write_tables(asked, out, nodes_out, [file, *nodes_in])
    else:
        write_as(format, asked, target(out))
    if ignored := ignored_of(contents.network):
        click.echo(printable(f"ignored, and not written: {', '.join(ignored)}"), err=True)


def _write_tables(asked: "Problem", out: str, nodes: str | None, inputs: list[str]) -> None:
    """An older table of nodes stays, as it may be the user's own work, but gets a warning."""
    from mcfbench.solver._adapters.conversion import as_tables, supplies_path
    from mcfbench.solver._formats import has_node_table, table_suffix, write_arcs, write_supplies

    network, beside = as_tables(asked), supplies_path(out)
    nodes_out = nodes or (beside if has_node_table(network) else None)
    check_outputs([out, nodes_out], *inputs)
    table_suffix(nodes_out)
    _spare_a_lone_table(out, nodes_out)
    write_arcs(network, out)
    if nodes_out is not None:
        write_supplies(network, target(nodes_out))
    if nodes_out != nodes:
        click.echo(printable(f"the supplies are in {nodes_out}; give it as --nodes"), err=True)
    if Path(beside).is_file() and Path(beside).resolve() != Path(nodes_out or out).resolve():
        warn(f"{beside} is from before, and does not belong to the new {out}")


def _spare_a_lone_table(out: str, nodes: str | None) -> None:
    """A table of supplies with no table of arcs is not from an earlier run, and may be an input."""
    if nodes is not None and Path(nodes).is_file() and not Path(out).exists():
        raise OSError(errno.EEXIST, "The supplies would replace this file", nodes)

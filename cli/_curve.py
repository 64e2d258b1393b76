"""`mcfbench curve`"""

import math
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from mcfbench.cli._common import (
    STANDARD_OUTPUT,
    check_outputs,
    network_argument,
    nodes_options,
    output_option,
    print_facts,
    print_json,
    read_contents,
    table_options,
    target,
)
from mcfbench.cli._images import plot_option
from mcfbench.cli._listing import table_lines
from mcfbench.cli._progress import ProgressBar

if TYPE_CHECKING:
    from mcfbench.solver import CostCurve

_HEADINGS = "amount", "cost", "rate"
_MOST_CORNERS_SHOWN = 30


@click.command("curve")
@click.option("--source", "first", metavar="S", help="The node where the flow starts.")
@click.option("--sink", "last", metavar="T", help="The node where it ends.")
@nodes_options
@table_options
@network_argument
@click.option("--json", "as_json", is_flag=True, help="Print the result as one JSON object.")
@output_option("TABLE", "the corners")
@plot_option("the cost, and the cost of one more unit, against the amount")
def command(
    file: str,
    lenient: bool,
    round_digits: int | None,
    nodes: tuple[str, ...],
    tables: dict[str, Any],
    first: str | None,
    last: str | None,
    as_json: bool,
    output: str | None,
    plot: str | None,
) -> None:
    """Find the least cost of sending each amount from S to T.

    The curve is straight between its corners, and each corner's rate is what a unit costs from
    there on. S and T take the place of any supplies, and may be left out if FILE has one of each.
    """
    from mcfbench.solver._analysis import curve_of
    from mcfbench.solver._core import ignored_of, node_labels, problem_of
    from mcfbench.solver._formats import table_suffix, write_table
    from mcfbench.solver._pipeline import question

    check_outputs([output, plot], file, *nodes)
    table_suffix(output)
    contents = read_contents(file, lenient, round_digits, nodes, tables)
    network = problem_of(question(contents, first, last, Decimal(1)).network).network
    with ProgressBar("tracing the curve") as progress:
        curve = curve_of(network, progress)
    source, sink = node_labels(network, network.supply.argsort()[[-1, 0]])
    if output is not None:
        write_table(target(output), _HEADINGS, _rows(curve))
    if plot is not None:
        from mcfbench.experiments._drawing import plot_curve

        plot_curve(curve, str(source), str(sink), Path(plot))

    most = curve[-1][0] if curve.rates[-1] == math.inf else None
    ignored, is_taken = ignored_of(network), output in STANDARD_OUTPUT
    if as_json:
        record = {"source": source, "sink": sink, "corners": curve, "max_amount": most}
        record["rates"] = [None if rate == math.inf else rate for rate in curve.rates]
        record["ignored"] = ignored
        if network.rounding:
            record["rounding"] = vars(network.rounding)
        print_json(record, stderr=is_taken)
        return
    facts = {
        "nodes": f"from {source} to {sink}",
        "largest amount": "no limit" if most is None else most,
        "ignored": ", ".join(ignored) or None,
        "rounding": network.rounding,
    }
    print_facts(facts, stderr=is_taken)
    click.echo("\n" + "\n".join(_shown(curve)), err=is_taken)


def _rows(curve: "CostCurve") -> list[tuple[Any, ...]]:
    return [(*corner, rate) for corner, rate in zip(curve, curve.rates, strict=True)]


def _shown(curve: "CostCurve") -> list[str]:
    """A long table keeps its start and its end."""
    rows, half = _rows(curve), _MOST_CORNERS_SHOWN // 2
    if (more := len(rows) - _MOST_CORNERS_SHOWN) <= 1:
        return table_lines(_HEADINGS, rows)
    lines = table_lines(_HEADINGS, rows[:half] + rows[-half:])
    return [*lines[:-half], f"... {more:,} more; -o writes them all ...", *lines[-half:]]

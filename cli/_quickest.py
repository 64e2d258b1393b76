"""`mcfbench quickest`"""

import sys
import time
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from mcfbench.cli._asking import exact_number
from mcfbench.cli._choices import Listing
from mcfbench.cli._common import (
    STANDARD_OUTPUT,
    STATUS_EXITS,
    check_output,
    nodes_options,
    output_option,
    read_contents,
    solving_options,
    table_options,
    target,
    warn,
)
from mcfbench.cli._images import plot_option
from mcfbench.cli._progress import ProgressBar

if TYPE_CHECKING:
    from mcfbench.solver import Network, QuickestFlow


def _number_or_fraction(
    context: click.Context, option: object, text: str | None
) -> Decimal | Fraction | None:
    """So that a horizon or an amount can be given back as it was printed."""
    with suppress(ValueError, ZeroDivisionError):
        if text is not None and "/" in text:
            return Fraction(text)
    return exact_number(context, option, text)


@click.command("quickest")
@click.option(
    "--source",
    "sources",
    multiple=True,
    metavar="S",
    help="May be repeated; each then sends its own supply. The default is the nodes with a supply.",
)
@click.option(
    "--sink",
    "sinks",
    multiple=True,
    metavar="T",
    help="An exit, which takes any amount; may be repeated. By default each demand is met exactly.",
)
@click.option(
    "--surplus",
    is_flag=True,
    help="Take the demands as room in shelters, which need not be filled.",
)
@click.option(
    "--amount",
    callback=_number_or_fraction,
    metavar="F",
    help="How much one source sends. The default is its supply.",
)
@click.option(
    "--horizon",
    callback=_number_or_fraction,
    metavar="T",
    help="Find the most that can arrive by this time. One source is not held to its supply.",
)
@click.option(
    "--step",
    callback=_number_or_fraction,
    metavar="D",
    help="Round times up to multiples of D, if the network is too large to expand over time.",
)
@click.option(
    "--method", cls=Listing, metavar="M", help="One of {methods}.  [default: {default_method}]"
)
@nodes_options
@table_options
@solving_options
@output_option("TABLE", "the schedule")
@plot_option("who has arrived and who is waiting")
def command(
    file: str,
    nodes: tuple[str, ...],
    tables: dict[str, Any],
    lenient: bool,
    round_digits: int | None,
    sources: tuple[str, ...],
    sinks: tuple[str, ...],
    surplus: bool,
    amount: Decimal | Fraction | None,
    horizon: Decimal | Fraction | None,
    step: Decimal | Fraction | None,
    method: str | None,
    time_limit: float | None,
    as_json: bool,
    output: str | None,
    plot: str | None,
) -> None:
    """Find the least time in which the supplies can reach the sinks.

    In FILE, an arc's cost is its transit time, and its capacity is what may enter it in a unit of
    time. The exit status is 0 if there is an answer, 3 if something can never arrive, 4 if a path
    of unlimited arcs leaves no answer best, and 5 at the time limit.
    """
    from mcfbench.cli._quickest_result import Result
    from mcfbench.solver import Status, quickest_flow
    from mcfbench.solver._formats import table_suffix

    check_output(output, file, *nodes)
    check_output(plot, file, *nodes)
    if plot and output and Path(plot).resolve() == Path(output).resolve():
        raise click.UsageError("--plot and --output name the same file")
    table_suffix(output)
    started = time.perf_counter()
    contents = read_contents(file, lenient, round_digits, nodes, tables)
    network, read_seconds = contents.network, time.perf_counter() - started
    # A file's own terminals count only if it has no supplies.
    source, sink = (None, None) if network.supply.any() else (contents.source, contents.sink)
    with ProgressBar("solving") as progress:
        answer = quickest_flow(
            network,
            amount,
            source=_nodes(network, sources) or source,
            sink=_nodes(network, sinks) or sink,
            surplus=surplus,
            horizon=horizon,
            step=step,
            method=method,
            time_limit=time_limit,
            progress=progress,
        )

    if answer.status == Status.OPTIMAL:  # first, since printing ends at a closed pipe
        _write_files(network, answer, output, plot)
    elif output or plot:
        warn("there is no quickest flow, so no file was written")
    result = Result(network, answer, read_seconds, is_horizon_given=horizon is not None)
    (result.print_json if as_json else result.print_text)(stderr=output in STANDARD_OUTPUT)
    sys.exit(STATUS_EXITS[answer.status])


def _nodes(network: "Network", typed: tuple[str, ...]) -> list[str | int]:
    """Names as they were typed, or the positions of ids."""
    from mcfbench.solver._core import node_named

    return [text if network.node_names else node_named(network, text) for text in typed]


def _write_files(
    network: "Network", answer: "QuickestFlow", output: str | None, plot: str | None
) -> None:
    from mcfbench.cli._quickest_words import columns, schedule_rows
    from mcfbench.solver._formats import write_table

    if output is not None:
        write_table(target(output), columns(answer), schedule_rows(network, answer))
    if plot is not None:
        from mcfbench.experiments._drawing import plot_arrivals

        plot_arrivals(network, answer, Path(plot))

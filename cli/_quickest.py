"""`mcfbench quickest`"""

import sys
import time
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import TYPE_CHECKING

import click

from mcfbench.cli._choices import Listing
from mcfbench.cli._common import (
    STATUS_EXITS,
    check_output,
    output_option,
    read_network,
    solving_options,
    warn,
)
from mcfbench.cli._progress import ProgressBar

if TYPE_CHECKING:
    from mcfbench.solver import Network, QuickestFlow


def _exact_number(_context: click.Context, _option: object, text: str | None) -> Decimal | None:
    if text is None:
        return None
    with suppress(InvalidOperation):
        if Decimal(text).is_finite():
            return Decimal(text)
    raise click.BadParameter(f"{text!r} is not a number such as 250, 0.5 or 1e12")


def _image_path(_context: click.Context, _option: object, path: str | None) -> str | None:
    if path is not None and Path(path).suffix.lower() not in (".png", ".svg"):
        raise click.BadParameter(f"{path!r} must end in .png or .svg")
    return path


@click.command("quickest")
@click.option(
    "--amount",
    callback=_exact_number,
    metavar="F",
    help="How much must arrive. The default is the file's one supply.",
)
@click.option("--source", type=int, metavar="S", help="The default is the one node with a supply.")
@click.option("--sink", type=int, metavar="T", help="The default is the one node with a demand.")
@click.option(
    "--method", cls=Listing, metavar="M", help="One of {methods}.  [default: {default_method}]"
)
@solving_options
@output_option("CSV", "the schedule")
@click.option(
    "--plot",
    type=click.Path(readable=False),
    callback=_image_path,
    metavar="IMAGE",
    help="Draw the arrivals over time, as a .png or .svg file.",
)
def command(
    file: str,
    lenient: bool,
    round_digits: int | None,
    amount: Decimal | None,
    source: int | None,
    sink: int | None,
    method: str | None,
    time_limit: float | None,
    as_json: bool,
    output: str | None,
    plot: str | None,
) -> None:
    """Find the least time in which an amount can travel from a source to a sink.

    In FILE, an arc's cost is its transit time, and its capacity is what may enter it in a unit of
    time. The exit status is 0 if the answer is optimal, 3 if no path leads to the sink, 4 if a
    path of unlimited arcs leaves no time least, and 5 at the time limit.
    """
    from mcfbench.cli._quickest_result import Result
    from mcfbench.solver import Status, quickest_flow
    from mcfbench.solver._model import node_named

    check_output(output, file)
    check_output(plot, file)
    if plot and output and Path(plot).resolve() == Path(output).resolve():
        raise click.UsageError("--plot and --output name the same file")
    started = time.perf_counter()
    network = read_network(file, lenient, round_digits)
    read_seconds = time.perf_counter() - started
    with ProgressBar("solving") as progress:
        answer = quickest_flow(
            network,
            amount,
            source=None if source is None else node_named(network, source),
            sink=None if sink is None else node_named(network, sink),
            method=method,
            time_limit=time_limit,
            progress=progress,
        )

    result = Result(network, answer, read_seconds)
    (result.print_json if as_json else result.print_text)(stderr=output == "-")
    if answer.status == Status.OPTIMAL:
        _write_files(network, answer, output, plot)
    elif output or plot:
        warn("there is no quickest flow, so no file was written")
    sys.exit(STATUS_EXITS[answer.status])


def _write_files(
    network: "Network", answer: "QuickestFlow", output: str | None, plot: str | None
) -> None:
    from mcfbench.cli._quickest_words import write_schedule
    from mcfbench.solver._formats import whole_file

    if output == "-":
        write_schedule(network, answer, sys.stdout.buffer)
    elif output is not None:
        with whole_file(output) as file:
            write_schedule(network, answer, file)
    if plot is not None:
        from mcfbench.experiments._drawing import plot_arrivals

        plot_arrivals(answer, Path(plot))

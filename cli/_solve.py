"""`mcfbench solve`"""

import sys
import time
from typing import TYPE_CHECKING, Any

import click

from mcfbench.cli._choices import Listing
from mcfbench.cli._common import (
    STANDARD_OUTPUT,
    STATUS_EXITS,
    check_output,
    output_option,
    read_network,
    solving_options,
    source,
    target,
    warn,
)
from mcfbench.cli._progress import ProgressBar

if TYPE_CHECKING:
    from collections.abc import Callable

    from mcfbench.solver import Solution


@click.command("solve")
@click.option(
    "--algorithm",
    metavar="NAME",
    help="One that `mcfbench algorithms` lists. The default is auto, or else the algorithm that "
    "the other options belong to.",
)
@click.option("--alpha", type=float, metavar="X", help="Cost scaling divides ε by X in each phase.")
@click.option(
    "--heuristics",
    cls=Listing,
    metavar="LIST",
    help="For cost scaling: a preset ({presets}), or some of these, with commas: {heuristics}.",
)
@click.option("--order", cls=Listing, metavar="ORDER", help="For cost scaling: {orders}.")
@click.option("--pivot", cls=Listing, metavar="RULE", help="For network simplex: {pivots}.")
@click.option("--threads", type=int, metavar="1|2", help="With 2, auto races two algorithms.")
@click.option("--max-flow", is_flag=True, help="Ship as much as can be shipped, at least cost.")
@click.option(
    "--start",
    type=click.Path(allow_dash=True, readable=False),
    metavar="SOLUTION",
    help="Start from a solution of this network with other costs, bounds or supplies.",
)
@click.option("--trace", is_flag=True, help="Show each ε phase of cost scaling, and its time.")
@solving_options
@output_option("SOLUTION", "the flows and potentials")
def command(
    file: str,
    lenient: bool,
    round_digits: int | None,
    algorithm: str | None,
    start: str | None,
    trace: bool,
    as_json: bool,
    output: str | None,
    **options: Any,
) -> None:
    """Solve a DIMACS file, and check the proof of the answer.

    FILE may be compressed, and - is standard input. The exit status is 0 if the answer is optimal,
    3 if infeasible, 4 if unbounded, and 5 at the time limit.
    """
    from mcfbench.cli._result import Result
    from mcfbench.solver import Status, write_solution
    from mcfbench.solver._algorithms import choose_for_trace

    if trace and algorithm is None:
        algorithm = choose_for_trace(options)
    if start == file == "-":
        raise click.UsageError("FILE and --start cannot both be standard input")
    solve = _solver(algorithm)
    check_output(output, file)
    started = time.perf_counter()
    network = read_network(file, lenient, round_digits)
    read_seconds = time.perf_counter() - started
    with ProgressBar("solving") as progress:
        earlier = None if start is None else source(start)
        solution = solve(network, algorithm, start=earlier, progress=progress, **options)

    if output is not None and solution.status == Status.OPTIMAL:
        write_solution(network, solution, target(output))
    elif output is not None:
        warn("there is no optimal flow, so no solution was written")
    result = Result(network, solution, read_seconds, options["max_flow"], trace)
    (result.print_json if as_json else result.print_text)(stderr=output in STANDARD_OUTPUT)
    sys.exit(STATUS_EXITS[solution.status])


def _solver(algorithm: str | None) -> "Callable[..., Solution]":
    """Imports the peers only for a name that is not ours, and refuses an unknown one at once."""
    from mcfbench.solver import solve
    from mcfbench.solver._algorithms import ALGORITHMS

    if algorithm is None or algorithm in ALGORITHMS:
        return solve
    from mcfbench.experiments._peers import require, solve_with

    require(algorithm)
    return solve_with

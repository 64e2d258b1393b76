"""`mcfbench solve`"""

import sys
import time
from decimal import Decimal
from typing import TYPE_CHECKING, Any

import click

from mcfbench.cli._asking import step_option, supply_options
from mcfbench.cli._choices import Listing, complete_algorithm
from mcfbench.cli._common import (
    FILE,
    STANDARD_OUTPUT,
    STATUS_EXITS,
    check_inputs,
    check_outputs,
    output_option,
    read_contents,
    solving_options,
    source,
    warn,
)
from mcfbench.cli._constants import constant_options
from mcfbench.cli._images import plot_option
from mcfbench.cli._progress import ProgressBar
from mcfbench.cli._questions import follow_up, question_options
from mcfbench.cli._solve_files import check_suffixes, draw, write_files

if TYPE_CHECKING:
    from collections.abc import Callable

    from mcfbench.solver import Solution


@click.command("solve")
@supply_options
@click.option("--max-flow", is_flag=True, help="Ship as much as can be shipped, at least cost.")
@click.option("--surplus", is_flag=True, help="Meet every demand, and let supply be left over.")
@step_option
@click.option(
    "--algorithm",
    metavar="NAME",
    shell_complete=complete_algorithm,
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
@constant_options
@click.option("--pivot", cls=Listing, metavar="RULE", help="For network simplex: {pivots}.")
@click.option(
    "--first-tree", cls=Listing, metavar="TREE", help="For network simplex: {first_trees}."
)
@click.option(
    "--threads",
    type=int,
    metavar="1|2",
    help="With 2, auto may race two algorithms, on a large network of no special shape.",
)
@click.option(
    "--start",
    type=FILE,
    metavar="SOLUTION",
    help="Start from a solution of this network with other costs, bounds or supplies.",
)
@click.option(
    "--presolve/--no-presolve",
    default=None,
    help="Simplify the network first. By default auto does, and a named algorithm does not.",
)
@click.option(
    "--skip",
    cls=Listing,
    metavar="RULE,..",
    help="Have auto do without some of these: {skippable}.",
)
@click.option(
    "--explain", is_flag=True, help="Show each reduction, rule and engine, and why it ran."
)
@click.option("--trace", is_flag=True, help="Show each ε phase of cost scaling, and its time.")
@click.option(
    "--steps", is_flag=True, help="Show each push, relabel and phase, on a small network."
)
@solving_options
@output_option("SOLUTION", "the flows and potentials")
@click.option(
    "--flows",
    type=FILE,
    metavar="TABLE",
    help="Write a row for each arc, with its flow: CSV or .xlsx.",
)
@click.option("--paths", type=FILE, metavar="TABLE", help="Write the flow as paths and cycles.")
@question_options
@plot_option("a small network with its flow, prices or cut")
def command(
    file: str,
    lenient: bool,
    round_digits: int | None,
    nodes: tuple[str, ...],
    tables: dict[str, Any],
    first: str | None,
    last: str | None,
    amount: Decimal | None,
    algorithm: str | None,
    start: str | None,
    max_flow: bool,
    surplus: bool,
    explain: bool,
    trace: bool,
    steps: bool,
    as_json: bool,
    output: str | None,
    flows: str | None,
    paths: str | None,
    sensitivity: str | None,
    repair: bool,
    plot: str | None,
    **options: Any,
) -> None:
    """Solve a network, and check the proof of the answer.

    FILE is DIMACS, CSV, .xlsx, LEMON's .lgf, TNTP, GraphML, Matrix Market or MPS, and may be
    compressed. For any file, - is standard input or output. The exit status is 0 if the answer is
    optimal, 3 if infeasible, 4 if unbounded, and 5 at the time limit.
    """
    from mcfbench.cli._result import Result
    from mcfbench.solver._core import problem_of
    from mcfbench.solver._pipeline import question, solve_in_steps
    from mcfbench.solver._strategy import choose_for_trace

    if trace and algorithm is None and not steps:
        algorithm = choose_for_trace(options)
    solve, outputs = _solver(None if steps else algorithm), [output, flows, paths, sensitivity]
    check_inputs(file, *nodes, start)
    check_outputs([*outputs, plot], file, *nodes)
    check_suffixes(*outputs)
    check_outputs([plot, sensitivity], start)
    started = time.perf_counter()
    contents = read_contents(file, lenient, round_digits, nodes, tables)
    asked = question(contents, first, last, amount)
    read_seconds = time.perf_counter() - started
    network, max_flow = asked.network, max_flow or asked.goal == "max_flow"
    has_made_up_supplies = asked.goal == "max_flow" and not network.terminals
    if sensitivity is not None:
        from mcfbench.solver._analysis import require_linear

        require_linear(network, "--sensitivity", options["step"])
    if plot is not None:
        from mcfbench.experiments._drawing import check_drawable

        check_drawable(network)
    earlier, story = None if start is None else source(start), None
    if steps:
        problem = problem_of(network, max_flow=max_flow, surplus=surplus)
        solution, story = solve_in_steps(
            problem, algorithm, start=earlier, has_made_up_supplies=has_made_up_supplies, **options
        )
    else:
        options |= {"max_flow": max_flow, "surplus": surplus, "start": earlier}
        with ProgressBar("solving") as progress:
            solution = solve(network, algorithm, progress=progress, **options)

    if solution.status == "optimal":
        write_files(network, solution, output, flows, paths)
    elif output or flows or paths:
        warn("there is no optimal flow, so no solution was written")
    if plot is not None:
        draw(network, solution, plot, has_made_up_supplies)
    more = follow_up(solution, sensitivity, repair)
    result = Result(network, solution, read_seconds, trace, explain, story, more)
    is_taken = any(path in STANDARD_OUTPUT for path in outputs)
    (result.print_json if as_json else result.print_text)(stderr=is_taken)
    sys.exit(STATUS_EXITS[solution.status])


def _solver(algorithm: str | None) -> "Callable[..., Solution]":
    """Imports the peers only for a name that is not ours, and refuses an unknown one at once."""
    from mcfbench.solver import solve
    from mcfbench.solver._strategy import ALGORITHMS

    if algorithm is None or algorithm in ALGORITHMS:
        return solve
    from mcfbench.experiments._peers import require, solve_with

    require(algorithm)
    return solve_with

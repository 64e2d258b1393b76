"""`mcfbench verify`"""

import sys
from dataclasses import asdict

import click

from mcfbench.cli._common import (
    Exit,
    network_argument,
    print_facts,
    print_json,
    read_network,
    source,
)
from mcfbench.cli._progress import ProgressBar


@click.command("verify")
@network_argument
@click.argument("solution", type=click.Path(allow_dash=True, readable=False))
@click.option("--max-flow", is_flag=True, help="It must ship as much as it can, at least cost.")
@click.option("--json", "as_json", is_flag=True, help="Print the verdict as one JSON object.")
def command(
    file: str, solution: str, lenient: bool, round_digits: int | None, max_flow: bool, as_json: bool
) -> None:
    """Check a solution file against its network.

    SOLUTION may come from any solver: it needs no potentials, and no lines for zero flows. The exit
    status is 0 if it is optimal, and 1 if it is dearer, is infeasible or states a wrong cost.
    """
    from mcfbench.solver import verify

    if file == solution == "-":
        raise click.UsageError("only one of FILE and SOLUTION can be standard input")
    network = read_network(file, lenient, round_digits)
    with ProgressBar("verifying") as progress:
        verdict = verify(network, source(solution), max_flow=max_flow, progress=progress)
    if as_json:
        print_json(asdict(verdict))
    else:
        feasible = "feasible, but " if verdict.status == "suboptimal" else ""
        print_facts(
            {
                "status": verdict.status,
                "reason": feasible + verdict.reason,
                "flow value": verdict.flow_value,
                "cost": None if network.terminals else verdict.cost,
            }
        )
    sys.exit(Exit.OK if verdict else Exit.FAILED_CHECK)

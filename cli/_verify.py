"""`mcfbench verify`"""

import sys
from dataclasses import asdict
from decimal import Decimal
from typing import Any

import click

from mcfbench.cli._asking import step_option, supply_options
from mcfbench.cli._common import (
    FILE,
    Exit,
    check_inputs,
    network_argument,
    print_facts,
    print_json,
    read_contents,
    source,
)
from mcfbench.cli._progress import ProgressBar


@click.command("verify")
@network_argument
@click.argument("solution", type=FILE)
@supply_options
@step_option
@click.option("--max-flow", is_flag=True, help="It must ship as much as it can, at least cost.")
@click.option("--surplus", is_flag=True, help="It may leave supply over.")
@click.option("--json", "as_json", is_flag=True, help="Print the verdict as one JSON object.")
def command(
    file: str,
    solution: str,
    lenient: bool,
    round_digits: int | None,
    nodes: tuple[str, ...],
    tables: dict[str, Any],
    first: str | None,
    last: str | None,
    amount: Decimal | None,
    step: Decimal | None,
    max_flow: bool,
    surplus: bool,
    as_json: bool,
) -> None:
    """Check a solution file against its network.

    SOLUTION may come from any solver: it needs no potentials, and no lines for zero flows. It may
    also be a table with the columns tail, head and flow. The exit status is 0 if it is optimal, and
    1 if it is dearer, is infeasible or states a wrong cost.
    """
    from mcfbench.solver import verify
    from mcfbench.solver._core import ignored_of
    from mcfbench.solver._pipeline import question

    check_inputs(file, solution, *nodes)
    contents = read_contents(file, lenient, round_digits, nodes, tables)
    asked, ignored = question(contents, first, last, amount), ignored_of(contents.network)
    network, max_flow = asked.network, max_flow or asked.goal == "max_flow"
    with ProgressBar("verifying") as progress:
        verdict = verify(
            network,
            source(solution),
            step=step,
            max_flow=max_flow,
            surplus=surplus,
            progress=progress,
        )
    if as_json:
        print_json(asdict(verdict) | {"ignored": ignored})
    else:
        feasible = "feasible, but " if verdict.status == "suboptimal" else ""
        print_facts(
            {
                "status": verdict.status,
                "reason": feasible + verdict.reason,
                "flow value": verdict.flow_value,
                "cost": None if network.terminals else verdict.cost,
                "ignored": ", ".join(ignored) or None,
            }
        )
    sys.exit(Exit.OK if verdict else Exit.FAILED_CHECK)

"""The files that `mcfbench solve` writes: the solution, its tables and its picture."""

from pathlib import Path
from typing import TYPE_CHECKING

from mcfbench.cli._common import target, warn

if TYPE_CHECKING:
    from mcfbench.solver import Network, Solution


def check_suffixes(output: str | None, *tables: str | None) -> None:
    """Refuses a name that promises another format, before any long work is done."""
    from mcfbench.solver._formats import suffix_of, table_suffix

    suffix_of(output, "a solution file", (), ".sol, or give --flows for a table")
    for table in tables:
        table_suffix(table)


def write_files(
    network: "Network",
    solution: "Solution",
    output: str | None,
    flows: str | None,
    paths: str | None,
) -> None:
    from mcfbench.solver import write_solution

    if output is not None:
        write_solution(network, solution, target(output))
    if flows is not None or paths is not None:
        from mcfbench.solver._formats import write_flows, write_paths

        for write, path in (write_flows, flows), (write_paths, paths):
            if path is not None:
                write(network, solution, target(path))


def draw(network: "Network", solution: "Solution", plot: str, has_made_up_supplies: bool) -> None:
    from mcfbench.experiments._drawing import plot_network

    if solution.status == "time-limit":
        warn("there is no answer to draw, so no plot was written")
    else:
        plot_network(network, solution, Path(plot), has_made_up_supplies=has_made_up_supplies)

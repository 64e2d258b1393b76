"""`mcfbench algorithms`"""

import click

from mcfbench.cli._common import console


@click.command("algorithms")
def command() -> None:
    """List what --algorithm can name, and which peers are installed."""
    from rich.table import Column, Table

    from mcfbench.experiments._peers import PEERS, PROGRAM_PREFIX, is_available
    from mcfbench.solver._strategy import ALGORITHMS

    table = Table(
        Column("name", style="bold", no_wrap=True),
        "what it is",
        Column("status", no_wrap=True),
        box=None,
        pad_edge=False,
    )
    for algorithm in ALGORITHMS.values():
        options = ", ".join(f"--{option.replace('_', '-')}" for option in algorithm.options)
        summary = f"{algorithm.summary}; takes {options}" if options else algorithm.summary
        table.add_row(algorithm.name, summary, "built in")
    table.add_row()
    for peer in PEERS.values():
        status = "installed" if is_available(peer.name) else f"pip install {peer.package}"
        table.add_row(peer.name, peer.summary, status)
    table.add_row(f"{PROGRAM_PREFIX}COMMAND", "any program that reads DIMACS and prints `s COST`")
    console().print(table)

"""The options that vary the constants of cost scaling's heuristics, for `solve` and `sweep`."""

import click

from mcfbench.cli._common import Command

MEANINGS = {
    "--update-period": "the relabels between the price updates of set-relabel",
    "--fixing-threshold": "the reduced cost beyond which arc-fixing leaves an arc out",
    "--fix-in-period": "the work between arc-fixing's looks at the arcs that it left out",
}


def constant_options(command: Command) -> Command:
    """Gives a command `update_period`, `fixing_threshold` and `fix_in_period`, for `solve`."""
    for flag, meaning in reversed(MEANINGS.items()):
        text = f"For cost scaling: multiply {meaning} by X."
        command = click.option(flag, type=float, metavar="X", help=text)(command)
    return command

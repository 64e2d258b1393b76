"""The options that say what is to flow, for `solve`, `verify` and `convert`."""

from contextlib import suppress
from decimal import Decimal, InvalidOperation

import click

from mcfbench.cli._common import Command, nodes_options, table_options


def exact_number(_context: click.Context, _option: object, text: str | None) -> Decimal | None:
    if text is None:
        return None
    with suppress(InvalidOperation):
        if Decimal(text).is_finite():
            return Decimal(text)
    raise click.BadParameter(f"{text!r} is not a number such as 250, 0.5 or 1e12")


def ends_options(command: Command) -> Command:
    """Gives a command `first`, `last` and `amount`, to pass to `question`."""
    command = click.option(
        "--amount",
        callback=exact_number,
        metavar="F",
        help="Send F from S to T. The default is as much as can be sent, or 1 in a `p sp` file.",
    )(command)
    command = click.option("--sink", "last", metavar="T", help="The node where the flow ends.")(
        command
    )
    return click.option(
        "--source",
        "first",
        metavar="S",
        help="The node where the flow starts. With --sink, it takes the place of any supplies.",
    )(command)


def step_option(command: Command) -> Command:
    """Gives a command `step`."""
    return click.option(
        "--step", callback=exact_number, metavar="D", help="Flows must be multiples of D."
    )(command)


def supply_options(command: Command) -> Command:
    """Gives a command `nodes`, `tables`, and what `ends_options` gives."""
    return nodes_options(table_options(ends_options(command)))

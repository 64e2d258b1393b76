"""What all commands share: exit statuses, the network argument, and the two output streams.

Results go to standard output, and progress and warnings to standard error. Importing rich costs
as much as solving a small file, so it waits until a table or a progress bar is really drawn.
"""

import errno
import functools
import os
import sys
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from enum import IntEnum
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, TypeVar, cast

import click

if TYPE_CHECKING:
    from rich.console import Console

    from mcfbench.solver import Network
    from mcfbench.solver._formats import Contents

Command = TypeVar("Command", bound=Callable[..., Any])

STANDARD_OUTPUT = ("-", "/dev/stdout")
FILE = click.Path(allow_dash=True, readable=False)  # a fault shows when it is opened


class Exit(IntEnum):
    OK = 0
    FAILED_CHECK = 1
    BAD_INPUT = 2
    INFEASIBLE = 3
    UNBOUNDED = 4
    TIME_LIMIT = 5
    INTERRUPTED = 130  # 128 + SIGINT, as shells report it
    CLOSED_PIPE = 141  # 128 + SIGPIPE


STATUS_EXITS = {
    "optimal": Exit.OK,
    "infeasible": Exit.INFEASIBLE,
    "unbounded": Exit.UNBOUNDED,
    "time-limit": Exit.TIME_LIMIT,
}


def reading_options(command: Command) -> Command:
    """Gives a command the parameters `lenient` and `round_digits`."""
    command = click.option(
        "--round",
        "round_digits",
        type=click.IntRange(min=0),
        metavar="DIGITS",
        help="Round costs to this many decimal places, and supplies and bounds where they need it.",
    )(command)
    return click.option(
        "--lenient", is_flag=True, help="Read a file that has fewer arcs than it declares."
    )(command)


def table_options(command: Command) -> Command:
    """Gives a command `tables`: those keywords of `read_network` that the user gave for tables."""

    @functools.wraps(command)
    def with_tables(
        columns: dict[str, list[str]],
        sheet: tuple[str, ...],
        undirected: bool,
        blank: str | None,
        **others: Any,
    ) -> Any:
        from mcfbench.solver._formats import advice_for_commands

        given = {"columns": columns, "sheet": [*sheet], "undirected": undirected, "blank": blank}
        with advice_for_commands():
            return command(tables={name: each for name, each in given.items() if each}, **others)

    options = [
        click.option(
            "--column",
            "columns",
            multiple=True,
            callback=_columns,
            metavar="ROLE=HEADING",
            help="The heading, or the position from 1, of the column with a role: from, to, cost, "
            "capacity, lower, reverse_cost, reverse_capacity, quadratic; node, supply, demand, "
            "node_capacity, node_cost. May be repeated.",
        ),
        click.option(
            "--sheet", multiple=True, metavar="NAME", help="A sheet to read in a workbook."
        ),
        click.option(
            "--undirected", is_flag=True, help="Let each arc carry flow either way, as an edge."
        ),
        click.option(
            "--blank", metavar="VALUE", help="Read this in a bound as an empty cell, such as -1."
        ),
    ]
    for option in reversed(options):
        option(with_tables)
    return cast(Command, with_tables)


def _columns(
    _context: click.Context, _option: object, pairs: tuple[str, ...]
) -> dict[str, list[str]]:
    columns: dict[str, list[str]] = {}
    for pair in pairs:
        role, sign, heading = pair.partition("=")
        if not sign:
            raise click.BadParameter(f"expected ROLE=HEADING, as in cost=minutes, found {pair!r}")
        columns.setdefault(role.strip().lower().replace("-", "_"), []).append(heading)
    return columns


def nodes_options(command: Command) -> Command:
    """Gives a command `nodes`, a tuple of any number of paths."""
    return click.option(
        "--nodes",
        type=FILE,
        multiple=True,
        metavar="TABLE",
        help="Take the supplies from this table, whose columns are node, and supply or demand. "
        "May be repeated, as for plants and markets.",
    )(command)


def network_argument(command: Command) -> Command:
    """Gives a command `file`, `lenient` and `round_digits`, to pass to `read_network`."""
    return click.argument("file", type=FILE)(reading_options(command))


def solving_options(command: Command) -> Command:
    """Gives a command `time_limit`, what `network_argument` gives, and `as_json`."""
    command = click.option(
        "--json", "as_json", is_flag=True, help="Print the result as one JSON object."
    )(command)
    return click.option(
        "--time-limit", type=float, metavar="S", help="Give up after S seconds of solving."
    )(network_argument(command))


def output_option(metavar: str, what: str) -> Callable[[Command], Command]:
    """Gives a command `output`, to pass to `check_output` and `target`."""
    return click.option(
        "-o",
        "--output",
        type=FILE,
        metavar=metavar,
        help=f"Write {what} here; - is standard output.",
    )


def read_network(file: str, lenient: bool = False, round_digits: int | None = None) -> "Network":
    return read_contents(file, lenient, round_digits, ()).network


def read_contents(
    file: str,
    lenient: bool,
    round_digits: int | None,
    nodes: Sequence[str],
    tables: Mapping[str, Any] | None = None,
) -> "Contents":
    from mcfbench.solver._formats import Reading, network_file

    check_inputs(file, *nodes)
    with network_file(source(file), Reading(**tables or {}, lenient=lenient)) as opened:
        return opened.read(list(map(source, nodes)), round_digits)


def check_inputs(*paths: str | None) -> None:
    if paths.count("-") > 1:
        raise click.UsageError("only one file can be standard input")


def source(path: str) -> str | BinaryIO:
    """The path, or standard input for `-`."""
    if path == "-" and sys.stdin is None:
        raise OSError("standard input is closed")
    return sys.stdin.buffer if path == "-" else path


def target(path: str | None) -> str | BinaryIO:
    """The path, or standard output for `-` or None."""
    if path is not None and path not in STANDARD_OUTPUT:
        return path
    if sys.stdout is None:
        raise OSError("standard output is closed")
    return sys.stdout.buffer


def check_output(path: str | None, *inputs: str | None) -> None:
    """Refuses an output path that is sure to fail, or is an input, before any long work is done."""
    if path is None or path in STANDARD_OUTPUT:
        return
    output = Path(path)
    if output.is_dir():
        raise OSError(errno.EISDIR, os.strerror(errno.EISDIR), path)
    if not output.parent.is_dir():
        raise OSError(errno.ENOENT, "No such directory", str(output.parent))
    existing = [one for one in inputs if one and Path(one).exists()]
    if output.is_file() and any(map(output.samefile, existing)):
        raise OSError(errno.EEXIST, "The output would replace the input file", path)


def check_outputs(paths: list[str | None], *inputs: str | None) -> None:
    """Also refuses two outputs to one place."""
    for path in paths:
        check_output(path, *inputs)
    places = ["-" if path in STANDARD_OUTPUT else os.path.realpath(path) for path in paths if path]
    for place in set(places) - {os.devnull}:
        if places.count(place) > 1:
            name = "standard output" if place == "-" else printable(place)
            raise click.UsageError(f"two outputs cannot both go to {name}")


def print_facts(facts: Mapping[str, object], *, stderr: bool = False) -> None:
    """Prints a line for each fact that is not None, in two columns."""
    shown = {name: value for name, value in facts.items() if value is not None}
    width = max(map(len, shown))
    for name, value in shown.items():
        text = format(value, "f") if isinstance(value, Decimal) else printable(value)
        if name == "status":
            text = click.style(text, fg="green" if value == "optimal" else "red", bold=True)
        click.echo(f"{click.style(name.ljust(width), dim=True)}  {text}", err=stderr)


def console(*, stderr: bool = False) -> "Console":
    """A rich console that takes strings as plain text. Style them with `rich.text.Text`."""
    from rich.console import Console

    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


def printable(text: object) -> str:
    """A user's text on one line, with the characters that could steer a terminal spelled out."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in str(text))


def warn(message: object) -> None:
    click.echo(f"{click.style('warning:', fg='yellow', bold=True)} {printable(message)}", err=True)


def print_json(value: Mapping[str, Any], *, stderr: bool = False) -> None:
    """Prints one object on one line. A Decimal keeps every digit, as a JSON number."""
    click.echo(_json(value), err=stderr)


def _json(value: object) -> str:
    import json

    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{json.dumps(key)}: {_json(value[key])}" for key in value) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_json, value)) + "]"
    return format(value, "f") if isinstance(value, Decimal) else json.dumps(value, allow_nan=False)

"""What `mcfbench assign` and `mcfbench transport` share: options, and how an answer is shown."""

import re
import sys
from collections.abc import Sequence
from dataclasses import asdict
from decimal import Decimal, InvalidOperation
from typing import TYPE_CHECKING, Any

import click

from mcfbench.cli._common import (
    FILE,
    STANDARD_OUTPUT,
    STATUS_EXITS,
    Command,
    check_output,
    output_option,
    print_facts,
    print_json,
    printable,
    source,
    target,
)

if TYPE_CHECKING:
    from mcfbench.solver._adapters.matrices import FileAnswer
    from mcfbench.solver._formats import MatrixFile

_LARGEST_EXPONENT = 100


def matrix_options(command: Command) -> Command:
    """Gives a command `file`, `sheet`, `time_limit`, `output` and `as_json`."""
    options = [
        click.argument("file", type=FILE),
        click.option("--sheet", metavar="NAME", help="The sheet to read in a workbook."),
        click.option(
            "--time-limit", type=float, metavar="S", help="Give up after S seconds of solving."
        ),
        output_option("TABLE", "the answer as CSV or .xlsx"),
        click.option(
            "--json", "as_json", is_flag=True, help="Print the result as one JSON object."
        ),
    ]
    for option in reversed(options):
        command = option(command)
    return command


def exact_number(_context: click.Context, _option: object, text: str | None) -> Decimal | None:
    """A callback that reads an option with all of its digits."""
    if text is None:
        return None
    try:
        number = Decimal(text)
    except InvalidOperation:
        number = Decimal("nan")
    if not number.is_finite() or abs(number.adjusted()) > _LARGEST_EXPONENT:
        raise click.BadParameter(f"expected a number such as 2.5, found {text!r}")
    return number


def read(
    file: str, sheet: str | None, output: str | None, names: str | None, *, with_amounts: bool
) -> "MatrixFile":
    from mcfbench.solver._formats import advice_for_commands, read_matrix_file, table_suffix

    check_output(output, file)
    table_suffix(output)
    with advice_for_commands():
        return read_matrix_file(source(file), sheet, names, with_amounts=with_amounts)


def finish(
    matrix: "MatrixFile",
    answer: "FileAnswer",
    table: tuple[str, Sequence[str]],
    left_out: dict[str, list[Any]],
    output: str | None,
    as_json: bool,
) -> None:
    """Writes and prints the answer, and exits. `table` is its key in JSON, and its headings."""
    from mcfbench.solver._formats import write_table

    (found, lines), (key, headings) = answer, table
    is_optimal, stderr = found.status == "optimal", output in STANDARD_OUTPUT
    if output and is_optimal:
        write_table(target(output), headings, lines)
    reason = found.reason and re.sub(r"`(surplus|amount)(?:=True|=(.*?))`", _option, found.reason)
    is_verified = found.status != "time-limit"
    if as_json:
        record: dict[str, Any] = {
            "status": found.status,
            "cost": found.cost,
            "verified": is_verified,
        }
        record |= {key: [dict(zip(headings, line, strict=True)) for line in lines]}
        extras = {"reason": reason, "rounding": found.rounding and asdict(found.rounding)}
        extras = {name: value for name, value in extras.items() if value}
        print_json({**record, **left_out, "ignored": matrix.ignored, **extras}, stderr=stderr)
    else:
        facts = {"status": found.status, "reason": reason, "cost": found.cost}
        more = {
            "proof": "verified" if is_verified else None,
            "matrix": f"{len(matrix.row_names)} rows, {len(matrix.column_names)} columns",
            **{name.replace("_", " "): _some(each) for name, each in left_out.items()},
            "ignored": _some(matrix.ignored),
            "rounding": found.rounding,
        }
        print_facts({**facts, **more}, stderr=stderr)
        if lines and not output:
            click.echo("\n" + _aligned(headings, lines))
    sys.exit(STATUS_EXITS[found.status])


def _option(keyword: re.Match[str]) -> str:
    return " ".join(filter(None, [f"--{keyword[1]}", keyword[2]]))


def _some(names: Sequence[Any]) -> str | None:
    import numpy as np

    from mcfbench.solver._proof import listed

    return listed("", np.arange(len(names)), lambda at: str(names[at])) if names else None


def _aligned(headings: Sequence[str], lines: Sequence[Sequence[Any]]) -> str:
    """The first two columns are names, and the others numbers."""
    rows = [
        [format(cell, "f") if isinstance(cell, Decimal) else printable(cell) for cell in line]
        for line in [headings, *lines]
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    first, *others = (
        "  ".join(f"{cell:{'<' if at < 2 else '>'}{widths[at]}}" for at, cell in enumerate(row))
        for row in rows
    )
    return "\n".join([click.style(first, bold=True), *others])

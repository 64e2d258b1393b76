"""`mcfbench assign`"""

from decimal import Decimal

import click

from mcfbench.cli._matrices import exact_number, finish, matrix_options, read


@click.command("assign")
@click.option("--maximize", is_flag=True, help="Seek the greatest total.")
@click.option(
    "--unmatched",
    callback=exact_number,
    metavar="PRICE",
    help="Let any row stay unmatched, which adds this to the total.",
)
@click.option(
    "--names",
    type=click.Choice(["both", "rows", "columns", "none"]),
    help="Which lines have names, where the file does not show it.",
)
@matrix_options
def command(
    file: str,
    maximize: bool,
    unmatched: Decimal | None,
    names: str | None,
    sheet: str | None,
    time_limit: float | None,
    output: str | None,
    as_json: bool,
) -> None:
    """Match the rows of a matrix to its columns at least cost.

    FILE is a CSV file or a workbook, with names for its rows and columns or without. An empty cell
    forbids the pair. All of the shorter side is matched.
    """
    from mcfbench.solver._adapters.matrices import assign_file

    matrix = read(file, sheet, output, names, with_amounts=False)
    answer = assign_file(matrix, maximize, unmatched, time_limit)
    left_out = {}
    if answer.found.status == "optimal":
        sides = {"unmatched_rows": matrix.row_names, "unmatched_columns": matrix.column_names}
        for place, (key, lines) in enumerate(sides.items()):
            matched = {line[place] for line in answer.lines}
            left_out[key] = [name for name in lines if name not in matched]
    finish(matrix, answer, ("pairs", ["row", "column", "cost"]), left_out, output, as_json)

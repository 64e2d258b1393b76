"""`mcfbench transport`"""

from decimal import Decimal

import click

from mcfbench.cli._matrices import exact_number, finish, matrix_options, read


@click.command("transport")
@click.option("--surplus", is_flag=True, help="Meet the demands, and leave the rest of the supply.")
@click.option(
    "--amount",
    callback=exact_number,
    metavar="X",
    help="Ship just this much, with the supplies and demands as upper limits.",
)
@matrix_options
def command(
    file: str,
    surplus: bool,
    amount: Decimal | None,
    sheet: str | None,
    time_limit: float | None,
    output: str | None,
    as_json: bool,
) -> None:
    """Ship supplies to demands at least cost, by a table of costs.

    FILE is a CSV file or a workbook with the cost of a unit from each row to each column. It has
    one more column, headed Supply, and one more row, headed Demand. An empty cell forbids the pair.
    """
    from mcfbench.solver._adapters.matrices import transport_file

    matrix = read(file, sheet, output, None, with_amounts=True)
    answer = transport_file(matrix, surplus, amount, time_limit)
    headings = ["from", "to", "amount", "unit_cost"]
    finish(matrix, answer, ("shipments", headings), {}, output, as_json)

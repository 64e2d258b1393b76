"""The published optima of LEMON's benchmark files, which the `lemon-` families generate again.

optima.csv has them from the runs of LEMON in the repository pratyai/mincost-flow-benchmarks.
"""

import csv
from functools import cache
from importlib.resources import files

from mcfbench.experiments._sweep.rows import Row


def published_optimum(row: Row) -> str | None:
    """Gives the cost that the row's instance should have, if that is known."""
    if row.get("digest"):  # a file, whose folder may have any name
        return None
    family = row.get("family", "").partition(" ")[0]  # rearranging keeps the optimum
    return _optima().get((family, row.get("size", ""), row.get("seed", "")))


@cache
def _optima() -> dict[tuple[str, str, str], str]:
    lines = files(__package__).joinpath("optima.csv").read_text("utf-8").splitlines()
    return {
        (row["family"], row["size"], row["seed"]): row["optimum"] for row in csv.DictReader(lines)
    }

"""Saves the networks on which the codes of a sweep were wrong."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from mcfbench.experiments._stress.case import Case
from mcfbench.experiments._sweep import Code, Grid, Row, RunStatus, key_of
from mcfbench.solver._formats import whole_file

_LONGEST_NAME = 60


def keep_wrong(
    grids: Iterable[Grid], rows: Iterable[Row], folder: Path
) -> Iterator[tuple[Code, Path]]:
    """Writes each code's smallest such network, as that code was given it, and yields the files."""
    wrong = [row for row in rows if row["status"] == RunStatus.WRONG]
    runs = {run.key: run for grid in grids for run in grid.runs()} if wrong else {}
    largest_first = sorted(wrong, key=lambda row: -int(row.get("m") or 0))
    taken: set[str] = set()
    for code, row in {runs[key_of(row)].code: row for row in largest_first}.items():
        instance = runs[key_of(row)].instance
        network = instance.load(instance.content())
        case = Case.standard(network) if code.command else Case.of(network)
        name = re.sub(r"\W+", "-", code.label).strip("-")[:_LONGEST_NAME]
        name += f"-{len(taken)}" if name.lower() in taken else ""
        taken.add(name.lower())
        comments = (
            f"a wrong answer from {code.label} on {instance.name}",
            f"expected: {case.answer}",
        )
        with whole_file(path := folder / f"wrong-{name}.min") as file:
            file.write(case.dimacs(comments))
        yield code, path

"""originals.csv has SHA-256 digests of the original programs' output, without its comments."""

import csv
import hashlib
import io
from pathlib import Path

import pytest

from mcfbench.generators import FAMILIES, Goto, Gridgraph, Netgen
from mcfbench.solver import write_dimacs

GENERATORS = {"netgen": Netgen, "goto": Goto, "gridgraph": Gridgraph}
ROWS = list(csv.DictReader(Path(__file__).with_name("originals.csv").read_text().splitlines()))


@pytest.mark.filterwarnings("ignore:the supplies sum to")
@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['generator']} {row['input']}")
def test_same_network_as_the_original(row):
    generator = GENERATORS[row["generator"]].from_line(row["input"])
    assert generator.line() == row["input"]
    if row["family"]:
        assert FAMILIES[row["family"]].parameters(int(row["n"])) == generator
    file = io.BytesIO()
    write_dimacs(generator.generate(), file)
    assert hashlib.sha256(file.getvalue()).hexdigest() == row["sha256"]

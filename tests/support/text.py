"""Networks from text and back, and the command line in a process of its own."""

import io
import subprocess
import sys
from pathlib import Path

from mcfbench.solver import read_dimacs, write_dimacs

SAMPLE = Path(__file__).parents[2] / "instances" / "sample.min"
COMMAND = [sys.executable, "-c", "from mcfbench.cli import main; main(prog_name='mcfbench')"]


def as_file(text):
    """A binary file. In a str, ` / ` ends a line."""
    return io.BytesIO(text.replace(" / ", "\n").encode() if isinstance(text, str) else text)


def read(text, **options):
    return read_dimacs(as_file(text), **options)


def read_in_crumbs(monkeypatch, size, rows):
    """Makes the readers take so many bytes, and so many rows, at a time."""
    monkeypatch.setattr("mcfbench.solver._formats.text.source.CHUNK_BYTES", size)
    monkeypatch.setattr("mcfbench.solver._formats.text.lines.BATCH_ROWS", rows)
    monkeypatch.setattr("mcfbench.solver._formats.tables.rows.BATCH_CELLS", rows)


def written(network, **options):
    write_dimacs(network, file := io.BytesIO(), **options)
    return file.getvalue()


def run_apart(*arguments, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    return subprocess.run([*COMMAND, *map(str, arguments)], text=True, timeout=60, **options)

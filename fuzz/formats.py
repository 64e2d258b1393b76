"""Fuzzes the reader of the format that $FORMAT names. Any bytes give a network or an InputError.

A network must also be the same after it is written and read again: as tables, and as MPS if it is
plain. An input of `tables` starts with a line of options, and a line `nodes:` starts each table of
nodes. An input of `workbook` is the XML of a sheet's rows, which is packed into a sound archive.
"""

import io
import os
import sys
import warnings
import zipfile
from contextlib import suppress
from fractions import Fraction
from importlib import import_module

import atheris
import numpy as np  # imported first, as openpyxl is, so that it is not instrumented
import openpyxl

with atheris.instrument_imports(include=["mcfbench"]):
    from mcfbench.solver import InputError
    from mcfbench.solver._core import backward_terms, is_plain, node_terms, without_zones

    formats = import_module("mcfbench.solver._formats")
    for part in "tables", "tables.archive", "graph_files", "mps":
        import_module(f"mcfbench.solver._formats.{part}")

FORMAT = os.environ["FORMAT"]
COLUMNS = {
    "tntp": [{"cost": "length"}, {"cost": 5}, {"cost": None}, None],
    "matrix-market": [{"cost": 3}, {"capacity": 3}, None],
}
SHEET = "xl/worksheets/sheet1.xml"
SHEET_START = b'<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'


def empty_workbook() -> dict[str, bytes]:
    openpyxl.Workbook().save(file := io.BytesIO())
    with zipfile.ZipFile(file) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


PARTS = empty_workbook()


def workbook(rows: bytes) -> bytes:
    sheet = SHEET_START + b"<sheetData>" + rows + b"</sheetData></worksheet>"
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, content in (PARTS | {SHEET: sheet}).items():
            archive.writestr(name, content)
    return file.getvalue()


def read(data: bytes):
    nodes, options = [], {}
    if FORMAT == "tables":
        line, _, data = data.partition(b"\n")
        pairs = dict(word.partition("=")[::2] for word in line.decode(errors="ignore").split())
        options = {
            "blank": pairs.pop("blank", None),
            "undirected": bool(pairs.pop("undirected", 0)),
        }
        data, *nodes = data.split(b"nodes:\n")
        options["columns"] = pairs
    elif FORMAT == "workbook":
        data = workbook(data)
    elif FORMAT in COLUMNS:
        options = {"columns": COLUMNS[FORMAT][len(data) % len(COLUMNS[FORMAT])], "lenient": True}
    if FORMAT in ("tables", "workbook"):
        with suppress(InputError):
            grid = formats.read_grid(io.BytesIO(data))
            assert len(set(map(len, grid.cells))) <= 1
            grid.numbers(
                range(1, len(grid.cells)), range(1, len(grid.cells[0]) if grid.cells else 0)
            )
    return formats.read_network(io.BytesIO(data), list(map(io.BytesIO, nodes)), **options)


def facts(network, names):
    """All that the network says, exactly, with these names for its nodes."""

    def exact(values, digits, unlimited=None):
        numbers = [Fraction(value, 10**digits) for value in values.tolist()]
        return numbers if unlimited is None else list(np.where(unlimited, None, numbers))

    def terms(of):
        return exact(of.capacity, amounts, of.unlimited), exact(of.cost, network.cost_digits)

    amounts, ends = network.flow_digits, (network.tail, network.head)
    arcs = [[names[node] for node in nodes] for nodes in ends]
    arcs += [exact(network.lower, amounts), *terms(network), *terms(backward_terms(network))]
    nodes = zip(names, exact(network.supply, amounts), *terms(node_terms(network)), strict=True)
    return arcs, set(nodes)


def written(write, network) -> io.BytesIO:
    write(network, file := io.BytesIO())
    return io.BytesIO(file.getvalue())


def check(network) -> None:
    names = network.node_names
    if network.n > 200 or names is None or any("\r" in name for name in names):  # CR is read as LF
        return
    tables = written(formats.write_arcs, network), written(formats.write_supplies, network)
    again = formats.read_network(*tables)
    assert facts(again, again.node_names) == facts(network, names)
    if is_plain(network) and (network.tail != network.head).all():  # a loop has no row
        again = formats.read_network(written(formats.write_mps, network))
        assert facts(again, range(again.n)) == facts(network, range(network.n))


def test_one_input(data: bytes) -> None:
    try:
        network = read(data)
    except InputError:
        return
    check(without_zones(network))


if __name__ == "__main__":
    warnings.simplefilter("ignore", UserWarning)
    warnings.simplefilter("error", RuntimeWarning)  # numpy's overflows
    atheris.Setup(sys.argv, test_one_input)
    atheris.Fuzz()

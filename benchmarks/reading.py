"""How fast networks are read and written, and how quickly `mcfbench solve` starts.

    python benchmarks/reading.py [dimacs] [csv] [workbook] [others] [start] [--beside FOLDER]

With no names, all parts run. FOLDER holds another build of the package, such as an earlier release,
whose time on the largest CSV is then taken in turns with ours.

Each network is lemon-netgen-8, with 8 arcs a node. Times are processor time, the best of a few.
As CSV it has named nodes and costs with two decimal places.
"""

import argparse
import gzip
import os
import subprocess
import sys
import time
import tracemalloc
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import networkx as nx
import openpyxl

from mcfbench.generators import generate
from mcfbench.solver import Network, read_dimacs, read_network, write_dimacs
from mcfbench.solver._formats import write_arcs, write_mps, write_network_workbook

SAMPLE = Path(__file__).parent.parent / "instances" / "sample.min"


def best_seconds(function, *arguments, repeats: int = 3) -> float:
    times = []
    for _ in range(repeats):
        started = time.process_time()
        function(*arguments)
        times.append(time.process_time() - started)
    return min(times)


def peak_bytes(function, *arguments) -> int:
    tracemalloc.start()
    function(*arguments)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def child_seconds(command: list[str]) -> float:
    """By the clock, since numpy's idle threads would count as processor time."""
    started = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - started


def measure_size(log2_nodes: int, path: Path) -> None:
    network = generate("lemon-netgen-8", 2**log2_nodes)
    write = best_seconds(write_dimacs, network, path)
    text = path.read_bytes()
    peak = peak_bytes(read_dimacs, path)
    rates = [len(text) / best_seconds(read_dimacs, path)]
    path.write_bytes(text.replace(b"\n", b"\r\n"))
    rates.append(len(text) / best_seconds(read_dimacs, path))
    path.write_bytes(gzip.compress(text, compresslevel=1))
    rates.append(len(text) / best_seconds(read_dimacs, path))
    rates.append(len(text) / write)
    cells = "".join(f"{rate / 1e6:12.0f}" for rate in rates)
    print(f"{network.m:10}{len(text) / 1e6:8.1f}{cells}{peak / network.m:16.0f}")


def named_network(arcs: int) -> Network:
    given = generate("lemon-netgen-8", arcs // 8)
    names = [f"stop {node}" for node in range(given.n)]
    columns = given.tail, given.head, given.capacity, given.cost, [0] * given.n
    return Network(*columns, node_names=names, cost_digits=2)


def measure_dimacs(folder: Path, _beside: str | None) -> None:
    headings = "".join(f"{name + ' MB/s':>12}" for name in ["read", "CRLF", "gzip", "write"])
    print(f"{'arcs':>10}{'MB':>8}{headings}{'peak bytes/arc':>16}")
    for size in 14, 17, 20:
        measure_size(size, folder / "network.min")


def measure_csv(folder: Path, beside: str | None) -> None:
    print(f"{'CSV rows':>10}{'MB':>8}{'read s':>10}{'decimal commas s':>18}{'peak MB':>10}")
    path, german = folder / "network.csv", folder / "german.csv"
    for rows in 20_000, 200_000, 2_000_000:
        write_arcs(named_network(rows), path)
        german.write_bytes(path.read_bytes().translate(bytes.maketrans(b",.", b";,")))
        seconds, with_commas = (best_seconds(read_network, each) for each in (path, german))
        megabytes, peak = path.stat().st_size / 1e6, peak_bytes(read_network, path)
        print(f"{rows:10}{megabytes:8.1f}{seconds:10.3f}{with_commas:18.3f}{peak / 1e6:10.1f}")
    if beside:
        pairs = [(seconds_apart(path, ""), seconds_apart(path, beside)) for _ in range(3)]
        ours, theirs = map(min, zip(*pairs, strict=True))
        print(f"in turns: {ours:.2f} s, and {theirs:.2f} s from {beside}: {ours / theirs:.2f}×")


def seconds_apart(path: Path, package_folder: str) -> float:
    script = (
        "import sys, time; from mcfbench.solver import read_network; start = time.process_time(); "
        "read_network(sys.argv[1]); print(time.process_time() - start)"
    )
    environment = os.environ | {"PYTHONPATH": package_folder, "OPENBLAS_NUM_THREADS": "1"}
    return float(subprocess.check_output([sys.executable, "-c", script, path], env=environment))


def measure_workbook(folder: Path, _beside: str | None) -> None:
    """Beside the quickest way that openpyxl has to give the values."""

    def library_alone(path: Path) -> None:
        book = openpyxl.load_workbook(path, read_only=True, data_only=True)
        for _row in book.active.iter_rows(values_only=True):
            pass
        book.close()

    write_network_workbook(named_network(200_000), path := folder / "network.xlsx")
    readers = read_network, library_alone
    pairs = [[best_seconds(read, path, repeats=1) for read in readers] for _ in range(2)]
    ours, theirs = map(min, zip(*pairs, strict=True))
    print(f"workbook of 200,000 rows {ours:.1f} s, openpyxl {theirs:.1f} s: {ours / theirs:.2f}×")


def measure_others(folder: Path, _beside: str | None) -> None:
    network = named_network(100_000)
    columns = network.tail + 1, network.head + 1, network.capacity, network.cost
    arcs = list(zip(*(column.tolist() for column in columns), strict=True))
    (folder / "TNTP").write_text(
        f"<NUMBER OF LINKS> {network.m}\n<END OF METADATA>\n"
        + "".join("\t{}\t{}\t{}\t{}\t;\n".format(*arc) for arc in arcs)
    )
    (folder / "Matrix Market").write_text(
        f"%%MatrixMarket matrix coordinate integer general\n{network.n} {network.n} {network.m}\n"
        + "".join(f"{tail} {head} {cost}\n" for tail, head, _, cost in arcs)
    )
    edges = ((tail, head, {"capacity": most, "weight": cost}) for tail, head, most, cost in arcs)
    nx.write_graphml(nx.MultiDiGraph(edges), folder / "GraphML")
    write_mps(network, folder / "MPS")
    for name, cost in {"TNTP": 4, "Matrix Market": 3, "GraphML": None, "MPS": None}.items():
        read = partial(read_network, columns=cost and {"cost": cost})
        print(f"{name} of {network.m:,} arcs {best_seconds(read, folder / name, repeats=2):.2f} s")


def measure_start(_folder: Path, _beside: str | None) -> None:
    solve = [str(Path(sys.executable).with_name("mcfbench")), "solve", str(SAMPLE)]
    numpy = [sys.executable, "-c", "import numpy"]
    pairs = [(child_seconds(solve), child_seconds(numpy)) for _ in range(15)]
    ours, theirs = (median(times) for times in zip(*pairs, strict=True))
    print(f"solve on the sample {ours:.3f} s, import numpy {theirs:.3f} s: {ours / theirs:.2f}×")


PARTS = {
    "dimacs": measure_dimacs,
    "csv": measure_csv,
    "workbook": measure_workbook,
    "others": measure_others,
    "start": measure_start,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("parts", nargs="*")
    parser.add_argument("--beside")
    arguments = parser.parse_args()
    if not PARTS.keys() >= set(arguments.parts):
        parser.error(f"the parts are {', '.join(PARTS)}")
    with TemporaryDirectory() as folder:
        for part in arguments.parts or PARTS:
            PARTS[part](Path(folder), arguments.beside)
            print()

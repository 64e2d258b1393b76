"""How fast networks are read and written, and how quickly `mcfbench solve` starts.

    python benchmarks/reading.py [LOG2_NODES ...]

Each network is lemon-netgen-8, with 8 arcs a node. Times are processor time, the best of a few.
As CSV it has named nodes and costs with two decimal places.
"""

import gzip
import subprocess
import sys
import time
import tracemalloc
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from mcfbench.generators import generate
from mcfbench.solver import Network, read_dimacs, read_network, write_dimacs
from mcfbench.solver._formats import write_arcs

SAMPLE = Path(__file__).parent.parent / "instances" / "sample.min"


def best_seconds(function, *arguments) -> float:
    times = []
    for _ in range(3):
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


def measure_table(arcs: int, path: Path) -> None:
    given = generate("lemon-netgen-8", arcs // 8)
    names = [f"stop {node}" for node in range(given.n)]
    columns = given.tail, given.head, given.capacity, given.cost, given.supply
    write_arcs(Network(*columns, node_names=names, cost_digits=2), path)
    seconds, peak = best_seconds(read_network, path), peak_bytes(read_network, path)
    path.write_bytes(path.read_bytes().translate(bytes.maketrans(b",.", b";,")))
    with_commas = best_seconds(read_network, path)
    megabytes = path.stat().st_size / 1e6
    print(f"{given.m:10}{megabytes:8.1f}{seconds:10.3f}{with_commas:18.3f}{peak / 1e6:10.1f}")


def measure_start() -> None:
    solve = [str(Path(sys.executable).with_name("mcfbench")), "solve", str(SAMPLE)]
    numpy = [sys.executable, "-c", "import numpy"]
    pairs = [(child_seconds(solve), child_seconds(numpy)) for _ in range(15)]
    ours, theirs = (median(times) for times in zip(*pairs, strict=True))
    print(f"\nsolve on the sample {ours:.3f} s, import numpy {theirs:.3f} s: {ours / theirs:.2f}×")


if __name__ == "__main__":
    headings = "".join(f"{name + ' MB/s':>12}" for name in ["read", "CRLF", "gzip", "write"])
    print(f"{'arcs':>10}{'MB':>8}{headings}{'peak bytes/arc':>16}")
    with TemporaryDirectory() as folder:
        for size in map(int, sys.argv[1:] or [14, 17, 20]):
            measure_size(size, Path(folder, "network.min"))
        print(f"\n{'CSV rows':>10}{'MB':>8}{'read s':>10}{'decimal commas s':>18}{'peak MB':>10}")
        for rows in 20_000, 200_000, 2_000_000:
            measure_table(rows, Path(folder, "network.csv"))
    measure_start()

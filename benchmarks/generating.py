"""How the time and memory of NETGEN and GOTO grow from 2^17 to 2^20 nodes, at 8 arcs a node.

The column `reads` is the time to generate and write a file, over the time to read it.
"""

import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

from rich.console import Console
from rich.table import Table

from mcfbench.generators import generate
from mcfbench.solver import read_dimacs, write_dimacs

FAMILIES = ("netgen-hi", "goto-8")
EXPONENTS = range(17, 21)
REPEATS = 3


def peak_bytes() -> int:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else peak * 1024


def measure(family: str, n: int) -> tuple[float, float, float, int]:
    """CPU seconds to generate, write and read, and the memory that the first two take."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "network.min")
        idle, started = peak_bytes(), time.process_time()
        network = generate(family, n)
        generated = time.process_time()
        write_dimacs(network, path)
        memory = peak_bytes() - idle
        del network
        written = time.process_time()
        read_dimacs(path)
        return generated - started, written - generated, time.process_time() - written, memory


def main() -> None:
    table = Table("family", "n", "generate", "write", "read", "reads", "ns/arc", "bytes/arc")
    # A new process for each measurement, because peak memory never falls.
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
        for family in FAMILIES:
            for exponent in EXPONENTS:
                runs = [pool.submit(measure, family, 2**exponent).result() for _ in range(REPEATS)]
                making, writing, reading, memory = map(min, zip(*runs, strict=True))
                arcs = 8 * 2**exponent
                table.add_row(
                    family,
                    f"2^{exponent}",
                    *(f"{seconds:.2f} s" for seconds in (making, writing, reading)),
                    f"{(making + writing) / reading:.1f}",
                    f"{(making + writing) / arcs * 1e9:.0f}",
                    f"{memory / arcs:.0f}",
                )
    Console().print(table)


if __name__ == "__main__":
    main()

"""What `mcfbench solve` costs beside the solve: peak memory, and the time to check the proof.

python benchmarks/footprint.py
"""

import json
import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

COMMAND = Path(sys.executable).with_name("mcfbench")
NETWORKS = [
    *((family, 16) for family in ["goto-8", "grid-long", "grid-wide", "netgen-hi"]),
    ("lemon-netgen-8", 20),
]


def solve(path: Path) -> tuple[dict, int]:
    """The result, and the peak resident bytes of the whole process."""
    with subprocess.Popen([COMMAND, "solve", path, "--json"], stdout=subprocess.PIPE) as process:
        result = json.load(process.stdout)
        peak = os.wait4(process.pid, 0)[2].ru_maxrss
    return result, peak if sys.platform == "darwin" else peak * 1024


if __name__ == "__main__":
    print(f"{'network':22}{'solve (s)':>10}{'check / solve':>15}{'peak MB':>9}{'bytes/arc':>11}")
    with TemporaryDirectory() as folder:
        path = Path(folder, "network.min")
        for family, size in NETWORKS:
            subprocess.run([COMMAND, "gen", family, "--n", str(2**size), "-o", path], check=True)
            result, peak = solve(path)
            seconds = result["seconds"]
            print(
                f"{f'{family} 2^{size}':22}{seconds['solve']:10.2f}"
                f"{seconds['verify'] / seconds['solve']:15.1%}"
                f"{peak / 1e6:9.0f}{peak / result['arcs']:11.0f}"
            )

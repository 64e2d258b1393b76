"""Times `auto` beside LEMON's three algorithms and OR-Tools, on one core, by `mcfbench sweep`.

    python benchmarks/peers.py FILE_OR_FOLDER...  the headline table, with these as a further group
    python benchmarks/peers.py --suite simplex    our network simplex against LEMON's
    python benchmarks/peers.py --suite wider      `auto` on the other DIMACS families

Options after the files that are not listed here go to the sweep, such as --shuffle or --cpu.

The runs go to a new folder in out/bench. They replace the suite's record in results/bench only if
nothing was varied, and they cover every file that the record has.
"""

import argparse
import json
import shutil
import sys
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from mcfbench.cli import main as mcfbench
from mcfbench.cli import reported
from mcfbench.experiments._report import markdown_table, write_file
from mcfbench.experiments._results import load_runs, mean_speed_ups, speed_ups
from mcfbench.experiments._sweep import RUNS, machine, read_rows, write_runs_file
from mcfbench.generators import FAMILIES

SEED = 48271303  # kept for judging: tune on others
PEERS = ("lemon-simplex", "lemon-cost-scaling", "lemon-capacity-scaling", "ortools")
METHOD = {"repeats": 5, "repeat-for": 2.5, "stop-slower": True, "time-limit": 120, "pin": True}

EIGHT = (
    *("goto-8", "goto-16", "grid-square", "grid-long", "grid-wide"),
    *("netgen-hi", "netgen-lo", "netgen-bkv"),
)
APPLIED = {
    "transport": (2048,),  # two images of 32 × 32
    "image-grid": (65_536,),  # 256 × 256
    "unwrap": (360_001,),  # 600 × 600
    "tracking": (12_001,),  # a thousand frames
    "fleet": (4801,),  # 2400 trips
    "roads": (260_000,),
    "evacuation": (350_000,),  # 70 steps
}


@dataclass(frozen=True)
class Suite:
    record: Path
    codes: tuple[str, ...]
    sizes: dict[str, tuple[int, ...]]  # by family


SUITES = {
    "headline": Suite(
        Path("results/bench"), ("auto", *PEERS), dict.fromkeys(EIGHT, (2**15, 50_000)) | APPLIED
    ),
    "simplex": Suite(
        Path("results/bench/simplex"),
        ("network-simplex", "lemon-simplex"),
        dict.fromkeys((*EIGHT, "goto-i"), (2**13,)),
    ),
    "wider": Suite(
        Path("results/bench/wider"),
        ("auto", *PEERS),
        {"goto-i": (2**12,)}
        | {
            family: (2**12,) if family.endswith("-sr") else (2**14,)
            for family in FAMILIES
            if family.startswith("lemon-")
        },
    ),
}


def parse_options(words: list[str]) -> tuple[argparse.Namespace, list[str]]:
    parser = argparse.ArgumentParser(
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("--suite", choices=SUITES, default="headline")
    add("--only", choices=["dimacs", "applied", "files"], help="one group of networks")
    add("--families", help="in place of the suite's, with commas")
    add("--sizes", help="in place of the suite's, such as 4096,2^13")
    add("--seeds", help=f"default: {SEED}")
    add("--codes", help="algorithms and peers, in place of the suite's")
    add("--out", type=Path, help="the folder for the runs; one that has some is resumed")
    options, rest = parser.parse_known_args(words)
    first_flag = next((at for at, word in enumerate(rest) if word.startswith("--")), len(rest))
    options.files = rest[:first_flag]
    if options.only == "files" and not options.files:
        parser.error("--only files needs a file or a folder")
    return options, rest[first_flag:]


def config(suite: Suite, options: argparse.Namespace) -> str:
    """Gives the experiment as TOML."""
    families = options.families.split(",") if options.families else suite.sizes
    tables = [
        {"family": family, "n": options.sizes or suite.sizes.get(family, 2**13)}
        | {"seed": options.seeds or SEED}
        for family in families
        if options.only in (None, "applied" if family in APPLIED else "dimacs")
    ]
    if options.files and options.only in (None, "files"):
        tables.append({"files": options.files})
    return "\n[[sweep]]\n".join(
        "".join(f"{key} = {json.dumps(one, ensure_ascii=False)}\n" for key, one in table.items())
        for table in [METHOD | {"algorithm": options.codes or suite.codes}, *tables]
    )


def files_of(folder: Path) -> set[str]:
    """Gives the problems that were not generated, by the names of their files up to a dot."""
    rows = read_rows(folder / RUNS) if (folder / RUNS).exists() else []
    own = (row for row in rows if row.get("digest") or row.get("group") == "files")
    return {Path(row["instance"]).name.partition(".")[0] for row in own}


def write_record(name: str, out: Path, record: Path) -> None:
    """The runs, less the folders of their files; the plot; and a page with the means."""
    rows = read_rows(out)
    for row in rows:
        if row["digest"]:
            row |= {"instance": Path(row["instance"]).name, "family": ""}
    record.mkdir(parents=True, exist_ok=True)
    write_runs_file(record / RUNS, rows)
    (record / "bench.png").unlink(missing_ok=True)
    if has_plot := (out / "speed-up.png").exists():  # too many networks have none
        shutil.copy(out / "speed-up.png", record / "bench.png")
    means = mean_speed_ups(speed_ups(load_runs(record))).astype(str)
    facts = machine()
    blocks = [
        f"# Benchmark: {name}",
        "How many times as fast as the best peer of each network, as a geometric mean:",
        markdown_table(means, padded=True),
        f"`benchmarks/peers.py --suite {name}` made the runs, on one core of {facts['processor']}, "
        f"with mcfbench {facts['version']} built by {facts['compiler']}.",
        "![Time to solve](bench.png)\n" if has_plot else "",
    ]
    write_file(record / "README.md", "\n\n".join(blocks).encode())


def main(words: list[str]) -> None:
    options, for_sweep = parse_options(words)
    suite = SUITES[options.suite]
    folders = (Path(f"out/bench/{options.suite}-{number}") for number in count(1))
    out = options.out or next(folder for folder in folders if not folder.exists())
    out.mkdir(parents=True, exist_ok=True)
    path = write_file(out / "suite.toml", config(suite, options).encode())
    try:
        mcfbench(["sweep", "--config", str(path), "--out", str(out), *for_sweep], "peers.py")
    except SystemExit as ending:
        if ending.code:
            raise
    shaping = options.only, options.families, options.sizes, options.seeds, options.codes
    if for_sweep or any(shaping):
        return
    if missing := files_of(suite.record) - files_of(out):
        print(f"\n{suite.record} stays as it is, since it also has {', '.join(sorted(missing))}.")
    else:
        write_record(options.suite, out, suite.record)
        print(f"\n{suite.record} now holds these runs.")


if __name__ == "__main__":
    with reported():
        main(sys.argv[1:])

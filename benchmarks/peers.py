"""Times `auto` beside LEMON's three algorithms and OR-Tools, on one core.

    python benchmarks/peers.py                    the headline table, in results/bench
    python benchmarks/peers.py FILE_OR_FOLDER...  the same, with your networks as a further group
    python benchmarks/peers.py --suite simplex    our network simplex against LEMON's
    python benchmarks/peers.py --suite wider      `auto` on the other DIMACS families

A run that departs from its suite, by anything but added files, goes to out/bench.
"""

import argparse
import math
import sys
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from peers_cases import APPLIED, EIGHT, FILES, Case, Sizes, file_cases, generated_cases, rearranged
from peers_contest import Contest, Rules, Timing
from peers_cores import choose_cores, on_cores
from peers_report import Entry, write_results
from peers_timing import prepare, time_apart

from mcfbench.cli import reported
from mcfbench.generators import FAMILIES
from mcfbench.solver import InputError
from mcfbench.solver._strategy import ALGORITHMS

SEED = 48271303  # kept for judging: tune on others
PEERS = ("lemon-simplex", "lemon-cost-scaling", "lemon-capacity-scaling", "ortools")


@dataclass(frozen=True)
class Suite:
    folder: str
    codes: tuple[str, ...]
    sizes: Sizes


SUITES = {
    "headline": Suite(
        "results/bench", ("auto", *PEERS), dict.fromkeys(EIGHT, (2**15, 50_000)) | APPLIED
    ),
    "simplex": Suite(
        "results/bench/simplex",
        ("network-simplex", "lemon-simplex"),
        dict.fromkeys((*EIGHT, "goto-i"), (2**13,)),
    ),
    "wider": Suite(
        "results/bench/wider",
        ("auto", *PEERS),
        {"goto-i": (2**12,)}
        | {
            family: (2**12,) if family.endswith("-sr") else (2**14,)
            for family in FAMILIES
            if family.startswith("lemon-")
        },
    ),
}
VARIATIONS = ("families", "sizes", "seeds", "codes", "only", "shuffle", "reverse")


def parse_options() -> argparse.Namespace:
    def words(text: str) -> list[str]:
        return list(dict.fromkeys(text.split(",")))

    def numbers(text: str) -> list[int]:
        return [2 ** int(word[2:]) if word[:2] == "2^" else int(word) for word in words(text)]

    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("files", nargs="*", type=Path, metavar="FILE", help="networks, or folders of them")
    add("--suite", choices=SUITES, default="headline")
    add("--only", choices=["dimacs", "applied", FILES], help="one group of networks")
    add("--families", type=words, help="in place of the suite's")
    add("--sizes", type=numbers, help="in place of the suite's, such as 4096,2^13")
    add("--seeds", type=numbers, help=f"default: {SEED}")
    add("--codes", type=words, help="algorithms and peers; the first of ours is the one judged")
    add("--shuffle", action="store_true", help="put the nodes and the arcs in a random order")
    add("--reverse", action="store_true", help="turn each arc round, and negate each supply")
    add("--repeats", type=int, default=5, help="of a short run, at most (default: 5)")
    add("--time-limit", type=float, default=120, help="seconds a run (default: 120)")
    add("--jobs", type=int, default=1, help="networks at once, each on a core (default: 1)")
    add("--cpu", action="store_true", help="compare processor time, on a busy machine")
    add("--out", type=Path, help="the folder for the results")
    return parser.parse_intermixed_args()


def make_rules(suite: Suite, options: argparse.Namespace) -> Rules:
    codes = options.codes or suite.codes
    ours = tuple(code for code in codes if code in ALGORITHMS)
    peers = tuple(code for code in codes if code not in ALGORITHMS)
    for code in codes:
        prepare(code)
    if not (ours and peers):
        raise InputError("--codes needs one of our algorithms, and one peer")
    if options.repeats < 1:
        raise InputError(f"--repeats must be 1 or more, not {options.repeats}")
    if not 0 < options.time_limit < math.inf:
        raise InputError(f"--time-limit must be a number of seconds, not {options.time_limit:g}")
    return Rules(ours, peers, options.repeats, options.time_limit)


def make_cases(suite: Suite, options: argparse.Namespace) -> list[Case]:
    sizes = {
        family: options.sizes or suite.sizes.get(family, (2**13,))
        for family in options.families or suite.sizes
    }
    cases = [*generated_cases(sizes, options.seeds or [SEED]), *file_cases(options.files)]
    cases = [case for case in cases if options.only in (None, case.group)]
    if not cases:
        raise InputError(f"there are no networks in the group {options.only!r}")
    return cases


def hold_contest(rules: Rules, options: argparse.Namespace, case: Case) -> Entry:
    network = rearranged(case.load(), shuffle=options.shuffle, reverse=options.reverse)

    def run(code: str, limit: float) -> Timing:
        return time_apart(network, code, limit, cpu=options.cpu)

    return Entry(case, network.n, network.m, Contest(rules, run).hold(case.favourite))


def remarks(options: argparse.Namespace) -> list[str]:
    applies = {
        "The nodes and arcs of each network were shuffled.": options.shuffle,
        "Each network was reversed.": options.reverse,
        f"{options.jobs} networks were timed at once, each on its own core.": options.jobs > 1,
    }
    return [remark for remark in applies if applies[remark]]


def main() -> int:
    options = parse_options()
    suite = SUITES[options.suite]
    cores = choose_cores(options.jobs)
    rules, cases = make_rules(suite, options), make_cases(suite, options)
    is_varied = any(getattr(options, name) for name in VARIATIONS)
    out = options.out or Path("out/bench" if is_varied else suite.folder)
    out.mkdir(parents=True, exist_ok=True)

    entries = []
    for entry in on_cores(cores, partial(hold_contest, rules, options), cases):
        entries.append(entry)
        print(f"{len(entries)}/{len(cases)}  {entry}", file=sys.stderr)
    print(write_results(out, options.suite, entries, rules, remarks(options), cpu=options.cpu))
    return 1 if any(entry.outcome.faults for entry in entries) else 0


if __name__ == "__main__":
    with reported():
        sys.exit(main())

"""The networks and codes of Bünnagel, Korte and Vygen, Efficient implementation of the
Goldberg-Tarjan minimum-cost flow algorithm (1998), section 5.
"""

from collections.abc import Sequence
from dataclasses import replace

from mcfbench.experiments._figures.claims import Claim
from mcfbench.experiments._figures.figure import Figure, Panel
from mcfbench.experiments._figures.series import Contender, Networks
from mcfbench.experiments._sweep import Code, generated, standard_problems
from mcfbench.generators import DEFAULT_SEEDS

TYPE_1 = Networks(
    "type 1",
    {
        "quick": standard_problems([1, 5, 6, 10, 16, 25, 28, 31, 32, 35, 38, 40]),
        "paper": standard_problems([*range(1, 11), *range(16, 41)]),
    },
    "Type 1 is standard NETGEN problems, which differ in more than their size.",
)

_SIZES = [round(10 * 100 ** (step / 18)) for step in range(19)]  # 10 to 1000, evenly in log n
TYPE_2 = Networks(
    "type 2",
    {
        "quick": generated(["placement"], _SIZES[::3], range(1, 6)),
        "paper": generated(["placement"], _SIZES, range(1, 31)),
    },
    "Type 2 was never published, so our placement generator stands in for it.",
)

LARGE = Networks(
    "netgen-bkv",
    {
        "quick": generated(["netgen-bkv"], [1000, 3000, 10_000], DEFAULT_SEEDS[:3]),
        "paper": generated(["netgen-bkv"], [10_000, 30_000, 100_000, 300_000], DEFAULT_SEEDS),
    },
)


def _scaling(heuristics: str, alpha: float = 10, order: str = "fifo") -> Code:
    return Code.of(heuristics=heuristics, alpha=alpha, order=order)


SSP = Contender("successive shortest paths", Code.of("ssp"), "#8c564b", "s")
NONE = Contender("no heuristics", _scaling("none"), "#707070", "o")
ALL = Contender("all three", _scaling("bkv"), "#7f3fbf", "D")

REFINEMENT = Contender("price refinement", _scaling("price-refine-mmc"), "#17a2b8", "v")
SET_RELABEL = Contender("set-relabel", _scaling("set-relabel"), "#c8102e", "P")
LOOKAHEAD = Contender("lookahead", _scaling("lookahead-bounded"), "#8a9a00", "X")

NO_REFINEMENT = Contender(
    "all but price refinement", _scaling("set-relabel,lookahead-bounded"), "#006d5b", "v"
)
NO_SET_RELABEL = Contender(
    "all but set-relabel", _scaling("price-refine-mmc,lookahead-bounded"), "#f07fa8", "P"
)
NO_LOOKAHEAD = Contender(
    "all but lookahead", _scaling("set-relabel,price-refine-mmc"), "#b8860b", "X"
)

ALPHAS = {
    2: Contender("α = 2", _scaling("bkv", 2), "#e4572e", "o"),
    4: Contender("α = 4", _scaling("bkv", 4), "#e3b505", "s"),
    10: replace(ALL, name="α = 10"),
    20: Contender("α = 20", _scaling("bkv", 20), "#56b4e9", "v"),
    50: Contender("α = 50", _scaling("bkv", 50), "#2ca02c", "P"),
}

PATH_TEST = Contender(
    "all three, refining by shortest paths", _scaling("set-relabel,price-refine,lookahead-bounded")
)
TOPOLOGICAL = Contender("no heuristics, topological order", _scaling("none", order="topological"))


def bkv_figure(
    number: int, subject: str, remark: str, panels: Sequence[Panel], *claims: Claim
) -> Figure:
    title = f"Bünnagel, Korte and Vygen's Figure {number}: {subject}"
    three = "The three heuristics of cost scaling are price refinement, set-relabel and lookahead."
    return Figure(f"bkv-{number}", title, f"{three} {remark}".strip(), panels, claims)

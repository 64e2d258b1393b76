"""The networks and codes of Bünnagel, Korte and Vygen, Efficient implementation of the
Goldberg-Tarjan minimum-cost flow algorithm (1998), section 5.
"""

from collections.abc import Callable
from dataclasses import replace

from mcfbench.experiments._figures.claims import Cause, Claim, Rule
from mcfbench.experiments._figures.goldberg_setup import RNET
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
    rounds={"quick": 2, "paper": 5},  # they have no seeds to give a spread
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

TYPES = (TYPE_2, TYPE_1)

SIMPLEX = replace(RNET, name="network simplex", stands_for="")

LARGE = Networks(
    "netgen-bkv",
    {
        "quick": generated(["netgen-bkv"], [1000, 3000, 10_000], DEFAULT_SEEDS[:3]),
        "paper": generated(["netgen-bkv"], [10_000, 30_000, 100_000, 300_000], DEFAULT_SEEDS),
    },
    largest={SIMPLEX.code: 100_000},  # beyond that a run takes minutes
)


def _scaling(heuristics: str, alpha: float = 10, order: str = "fifo") -> Code:
    return Code.of(heuristics=heuristics, alpha=alpha, order=order)


SSP = Contender("successive shortest paths", Code.of("ssp-plain"), "#8c564b", "s", optional=True)
MODERN_SSP = Contender("shortest paths with shared searches", Code.of("ssp"), modern=True)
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

GOLDBERGS_PAIR = Contender(
    "Goldberg's price refinement and lookahead", _scaling("price-refine,lookahead"), optional=True
)

ALPHAS = {
    2: Contender("α = 2", _scaling("bkv", 2), "#e4572e", "o"),
    4: Contender("α = 4", _scaling("bkv", 4), "#e3b505", "s"),
    10: replace(ALL, name="α = 10"),
    20: Contender("α = 20", _scaling("bkv", 20), "#56b4e9", "v"),
    50: Contender("α = 50", _scaling("bkv", 50), "#2ca02c", "P"),
}

PLAIN_TEST = Contender(
    "all three, refining by a plain test",
    _scaling("set-relabel,price-refine-plain,lookahead-bounded"),
)
TOPOLOGICAL = Contender("no heuristics, topological order", _scaling("none", order="topological"))
ALL_TOPOLOGICAL = Contender("all three, topological order", _scaling("bkv", order="topological"))

THREE = "The three heuristics of cost scaling are price refinement, set-relabel and lookahead."


def heading(number: int, subject: str) -> tuple[str, str]:
    """The name and the title of a figure."""
    return f"bkv-{number}", f"Bünnagel, Korte and Vygen's Figure {number}: {subject}"


def suffix(networks: Networks) -> str:
    return networks.name.replace(" ", "-")


def stand_in(on_type_1: Rule) -> Cause:
    reason = "our stand-in for type 2 differs from their networks"
    return Cause(reason, "on type 1 the claim holds, at {}", on_type_1)


def on_both_types(make: Callable[[Networks], Claim]) -> list[Claim]:
    """The paper judges on type 2, for which we have only a stand-in. So we add type 1."""
    claims = [make(networks) for networks in TYPES]
    two, one = (
        replace(claim, finding=f"{claim.finding}, on {networks.name}")
        for claim, networks in zip(claims, TYPES, strict=True)
    )
    return [
        replace(two, causes=[*two.causes, stand_in(one.rule)]),
        replace(one, name=f"{one.name}-{suffix(TYPE_1)}", added=True),
    ]

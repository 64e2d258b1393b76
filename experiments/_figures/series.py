"""What figures plot and claims compare: a quantity, for one code on one set of networks."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from mcfbench.experiments._sweep import Code, Instance


@dataclass(frozen=True, eq=False)
class Networks:
    """The instances of one family at each scale. `caveat` goes wherever they are shown.

    `largest` stops some codes at a size. `rounds` is how often each run is done at a scale.
    """

    name: str
    at: Mapping[str, Sequence[Instance]]
    caveat: str = ""
    largest: Mapping[Code, int] = field(default_factory=dict)
    rounds: Mapping[str, int] = field(default_factory=dict)

    def given_to(self, code: Code, scale: str) -> list[Instance]:
        most = self.largest.get(code, math.inf)
        return [instance for instance in self.at[scale] if (instance.size or 0) <= most]

    @property
    def family(self) -> str:
        return str(self.at["paper"][0].family)


@dataclass(frozen=True)
class Contender:
    """A code as every figure shows it. `stands_for` is its counterpart in published.csv.

    One that is `modern` has no counterpart, and is marked so. Where a folder lacks the runs of one
    that is `optional`, its figures are drawn without it.
    """

    name: str
    code: Code
    colour: str = "black"
    marker: str = "o"
    stands_for: str = ""
    modern: bool = False
    optional: bool = False

    @property
    def marked_name(self) -> str:
        return f"today: {self.name}" if self.modern else self.name


TODAY = Contender("our default solver", Code.of("auto"), "#000000", "x", modern=True, optional=True)


@dataclass(frozen=True)
class Quantity:
    """The sum of some columns of runs.csv, less that of others. `key` names it in a figure's CSV.

    A code need not have any column but the first.
    """

    key: str
    name: str
    columns: tuple[str, ...]
    dash: str = "-"
    marker: str = "o"
    less: tuple[str, ...] = ()

    @property
    def is_time(self) -> bool:
        return self.columns[0].startswith("seconds")


SECONDS = Quantity("seconds", "time", ("seconds",), less=("call_seconds",))
PUSHES = Quantity("pushes", "pushes", ("pushes",), "-", "d")
RELABELS = Quantity("relabels", "relabels", ("relabels",), "--", "s")
OPERATIONS = Quantity("operations", "pushes + relabels", ("pushes", "relabels"))
ARC_SCANS = Quantity("arc_scans", "arc scans", ("arc_scans",), "--", "s")
WORK = Quantity("work", "arc scans + tree steps", ("arc_scans", "tree_steps"))


@dataclass(frozen=True)
class Series:
    networks: Networks
    contender: Contender
    quantity: Quantity = SECONDS

    def counting(self, quantity: Quantity) -> "Series":
        return Series(self.networks, self.contender, quantity)

    def __str__(self) -> str:
        return f"{self.quantity.name} of “{self.contender.name}”"


def times(networks: Networks, *contenders: Contender) -> list[Series]:
    return [Series(networks, contender) for contender in contenders]

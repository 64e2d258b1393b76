"""What figures plot and claims compare: a quantity, for one code on one set of networks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from mcfbench.experiments._sweep import Code, Instance


@dataclass(frozen=True, eq=False)
class Networks:
    """The instances of one family at each scale. `caveat` goes wherever they are shown."""

    name: str
    at: Mapping[str, Sequence[Instance]]
    caveat: str = ""

    @property
    def family(self) -> str:
        return str(self.at["paper"][0].family)


@dataclass(frozen=True)
class Contender:
    """A code as every figure shows it. `stands_for` is its counterpart in published.csv."""

    name: str
    code: Code
    colour: str = "black"
    marker: str = "o"
    stands_for: str = ""


@dataclass(frozen=True)
class Quantity:
    """The sum of some columns of runs.csv. `key` names it in a figure's CSV."""

    key: str
    name: str
    columns: tuple[str, ...]
    dash: str = "-"
    marker: str = "o"

    @property
    def is_time(self) -> bool:
        return self.columns[0].startswith("seconds")


SECONDS = Quantity("seconds", "time", ("seconds",))
PUSHES = Quantity("pushes", "pushes", ("pushes",))
RELABELS = Quantity("relabels", "relabels", ("relabels",), "--", "s")
OPERATIONS = Quantity("operations", "pushes + relabels", ("pushes", "relabels"))


@dataclass(frozen=True)
class Series:
    networks: Networks
    contender: Contender
    quantity: Quantity = SECONDS

    def __str__(self) -> str:
        return f"{self.quantity.name} of “{self.contender.name}”"


def times(networks: Networks, *contenders: Contender) -> list[Series]:
    return [Series(networks, contender) for contender in contenders]

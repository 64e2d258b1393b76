"""What the readers find in a file."""

from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal

from mcfbench.solver._core import Goal, Network
from mcfbench.solver._formats.text import Column


@dataclass(eq=False, repr=False)
class Contents:
    """A network, and what its file says that a `Network` cannot.

    Attributes:
        has_supplies: Whether supplies could be given. A table of arcs has no place for them.
        asks_for_path: The file is a shortest-path problem, so one unit is to be sent.
        source: Where the flow starts, if the file says so without giving supplies.
        sink: Likewise, where it ends.
        remarks: What was odd but clear, for warnings.
    """

    network: Network
    has_supplies: bool = True
    asks_for_path: bool = False
    source: int | None = None
    sink: int | None = None
    remarks: list[str] = field(default_factory=list)


@dataclass(eq=False, repr=False)
class SupplyList:
    """The names in the tables of nodes, in the order in which `Values` was given their numbers."""

    file: str
    names: list[str]
    where: Callable[[int], str]  # the place of each


@dataclass(eq=False, repr=False)
class SolutionFile:
    """What a solution file says, not yet set against a network."""

    ours: bool = False
    goal: Goal = "balance"
    value: int | Decimal | None = None  # of the `s` line
    tail: Column = field(default_factory=Column)
    head: Column = field(default_factory=Column)
    flow: Column = field(default_factory=Column)
    node: Column = field(default_factory=Column)
    potential: Column = field(default_factory=Column)
    toll_node: Column = field(default_factory=Column)
    toll: Column = field(default_factory=Column)
    step: int | Decimal | None = None

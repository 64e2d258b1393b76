"""What the generators have in common."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field, fields
from typing import Any, Self

from mcfbench.solver import InputError, Network
from mcfbench.solver._core import whole_number

MAX_SEED = 2**31 - 2


def parameter(meaning: str) -> Any:
    """A field of a generator. `mcfbench gen` makes an option of it, with `meaning` as its help."""
    return field(metadata={"meaning": meaning})


@dataclass(frozen=True)
class Generator(ABC):
    """Checked parameters, in the order of the original program's input, that fix one network.

    >>> generator = Goto(nodes=100, arcs=800, max_capacity=1000, max_cost=100, seed=1)
    >>> isinstance(generator, Generator), generator.generate()
    (True, <Network of 100 nodes and 800 arcs>)
    """

    @abstractmethod
    def __post_init__(self) -> None:
        """Raises InputError if a parameter is out of range."""

    @abstractmethod
    def generate(self) -> Network:
        """The network, which is the same on every run."""

    @classmethod
    def from_line(cls, line: str) -> Self:
        """Reads the parameters from the original program's input line."""
        names, words = [entry.name for entry in fields(cls)], line.replace(",", " ").split()
        if len(words) != len(names):
            raise InputError(
                f"{cls.__name__.upper()} takes {len(names)} numbers, not {len(words)}: "
                + " ".join(names)
            )
        return cls(*map(_number, names, words))

    def line(self) -> str:
        """The original program's input line."""
        return " ".join(str(value) for value in vars(self).values())

    def _require(self, name: str, least: int, most: int, why: str = "") -> None:
        try:
            value = whole_number(name, getattr(self, name), most, least)
        except InputError as error:
            raise InputError(f"{error} ({why})" if why else str(error)) from None
        object.__setattr__(self, name, value)  # a numpy integer could overflow in later checks


def _number(name: str, word: str) -> int:
    try:
        return int(word)
    except ValueError:
        raise InputError(f"{name} must be a whole number, not {word[:40]!r}") from None

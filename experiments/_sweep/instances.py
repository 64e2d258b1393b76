"""The networks that a sweep runs on, as small descriptions that can be sent to a worker."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product


@dataclass(frozen=True)
class Generated:
    """A member of a family: by `size` (the n asked for) and `seed`, or by `problem` number."""

    family: str
    size: int | None = None
    seed: int | None = None
    problem: int | None = None

    digest = ""

    @property
    def name(self) -> str:
        parts = {"n": self.size, "s": self.seed, "p": self.problem}
        given = [f"{letter}{value}" for letter, value in parts.items() if value is not None]
        return "-".join([self.family, *given])


Instance = Generated


def generated(
    families: Iterable[str], sizes: Iterable[int], seeds: Iterable[int]
) -> list[Instance]:
    """Families × sizes × seeds."""
    return [Generated(*choice) for choice in product(families, sizes, seeds)]


def standard_problems(problems: Iterable[int]) -> list[Instance]:
    """The NETGEN problems of Klingman et al. with these numbers."""
    return [Generated("netgen-standard", problem=problem) for problem in problems]

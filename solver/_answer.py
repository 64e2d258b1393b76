"""What an algorithm hands back."""

from dataclasses import dataclass

from mcfbench.solver._exact import Integers


@dataclass(frozen=True, eq=False)
class Answer:
    """An optimal flow of the normal form, and potentials that prove it so."""

    flow: Integers
    potential: Integers
    algorithm: str | None = None  # set by a method that passed the work to another

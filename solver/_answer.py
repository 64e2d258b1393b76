"""What an algorithm is given, and what it hands back."""

from collections.abc import Callable
from dataclasses import dataclass

from mcfbench.solver._exact import Integers
from mcfbench.solver._monitor import Monitor
from mcfbench.solver._normal_form import NormalForm
from mcfbench.solver._settings import Settings


@dataclass(frozen=True, eq=False)
class Answer:
    """An optimal flow of the normal form, and potentials that prove it so."""

    flow: Integers
    potential: Integers
    algorithm: str | None = None  # set by a method that passed the work to another


Method = Callable[[NormalForm, Settings, Monitor], Answer]
"""Solves a normal form whose supplies sum to 0, or raises Infeasible or Stopped."""

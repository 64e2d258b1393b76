"""What an algorithm is given, and what it hands back."""

from collections.abc import Callable
from typing import NamedTuple

from mcfbench.solver._algorithms.shared.form import NormalForm
from mcfbench.solver._algorithms.shared.kernels import call
from mcfbench.solver._algorithms.shared.monitor import Monitor
from mcfbench.solver._algorithms.shared.settings import Settings
from mcfbench.solver._model import Integers, magnitude, with_room


class Answer(NamedTuple):
    """An optimal flow of the normal form, and potentials that prove it so."""

    flow: Integers
    potential: Integers
    acyclic: bool = False  # known to go round no cycle of arcs that cost nothing

    def reversed(self) -> "Answer":
        """The answer to the reversed form."""
        return self._replace(potential=-with_room(self.potential, magnitude(self.potential)))


Method = Callable[[NormalForm, Settings, Monitor], Answer]
"""Solves a normal form whose supplies sum to 0, or raises Infeasible, HandOver or Stopped."""


def compiled(
    function: Callable[[NormalForm, Settings, Monitor], tuple[Integers, Integers]],
) -> Method:
    """The method that is just this function of a kernel."""
    return lambda form, settings, monitor: Answer(*call(function, form, settings, monitor))

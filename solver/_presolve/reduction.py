"""The interface of a reduction: apply it, map a warm start forward, and map an answer back."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar, Generic, Self, TypeVar

from mcfbench.solver._core import Answer, Start
from mcfbench.solver._engines import Monitor

Given = TypeVar("Given")
Reduced = TypeVar("Reduced")


class Reduction(ABC, Generic[Given, Reduced]):
    """Turns a problem into a simpler one. It keeps what it needs to map an answer back."""

    name: ClassVar[str]  # in the log, and for `skip`
    why: str  # what it did, for the log
    reduced: Reduced

    @classmethod
    @abstractmethod
    def apply(cls, problem: Given, start: Start | None, monitor: Monitor) -> Self | Answer | None:
        """Gives the reduction; the answer, if it finds that on the way; or None if it is no use.

        One that is given a form may raise Infeasible, as an engine does.
        """

    def forward(self, start: Start) -> Start | None:
        """Gives a warm start for the reduced problem, or None to do without."""
        return None

    @abstractmethod
    def back(self, answer: Answer) -> Answer | Start:
        """Gives the answer to the given problem: flow, potentials, cut and cycle.

        A reduction that only approximates the problem gives a warm start in place of an optimum.
        """


AnyReduction = type[Reduction[Any, Any]]

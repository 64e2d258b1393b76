"""The ways in which a kernel ends without an answer. None of them reaches a user."""

from mcfbench.solver._model import Integers


class Infeasible(Exception):
    """Some excess can reach no deficit."""


class PriceOverflow(Exception):
    """A price neared the limit of its width."""


class Stopped(Exception):
    """The time limit passed, or another thread found the answer first."""


class HandOver(Exception):
    """A kernel was told not to go on, and gives the flow and prices that it has got to."""

    def __init__(self, flow: Integers, potential: Integers) -> None:
        self.flow, self.potential = flow, potential

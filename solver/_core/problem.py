"""What passes through the pipeline: a problem and a warm start go down, and an answer comes up."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from mcfbench.solver._core.errors import InputError
from mcfbench.solver._core.exact import Integers
from mcfbench.solver._core.network import Network
from mcfbench.solver._core.zones import closed_at_zones

Goal = Literal["balance", "max_flow", "surplus"]
"""What a flow must do with the supplies: ship them all, as much as it can, or what is demanded."""


class Problem(NamedTuple):
    """A network and its goal. A network with terminals has the goal `max_flow`."""

    network: Network
    goal: Goal = "balance"


def problem_of(network: Network, *, max_flow: bool = False, surplus: bool = False) -> Problem:
    """Turns the flags of the public functions into a goal, and closes any zones."""
    if network.node_capacity is not None:
        network = closed_at_zones(network)
    if max_flow or network.terminals:
        if surplus:
            raise InputError(
                "surplus does not apply to a maximum flow, which may leave any demand unmet"
            )
        return Problem(network, "max_flow")
    return Problem(network, "surplus" if surplus else "balance")


class Start(NamedTuple):
    """A warm start. Any integers will do, unless it claims that its flow is feasible."""

    flow: Integers
    potential: Integers
    is_feasible: bool = False
    toll: Integers | None = None


@dataclass(slots=True)
class Answer:
    """An answer with its certificate, not yet checked. It is empty if the time ran out.

    An optimum has a flow and potentials, an infeasible problem a cut, and an unbounded one a
    feasible flow and a cycle.
    """

    flow: Integers | None = None
    potential: Integers | None = None
    cut: Integers | None = None
    cycle: Integers | None = None
    is_acyclic: bool = False  # the flow is known to go round no cycle of arcs that cost nothing
    toll: Integers | None = None  # with terms at nodes: how the potential rises through each
    cut_nodes: Integers | None = None  # and the nodes of the cut whose own limits it crosses

    @property
    def optimum(self) -> tuple[Integers, Integers]:
        """The flow and the potentials, of an answer that is known to have both."""
        assert self.flow is not None and self.potential is not None
        return self.flow, self.potential

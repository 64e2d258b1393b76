"""A network in Python's own integers, which is easy to take apart and to compare."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

from mcfbench.experiments._sweep import one_line
from mcfbench.solver import InputError, Network, Solution, Status, solve
from mcfbench.solver._core import is_plain, problem_of
from mcfbench.solver._engines import Form, Monitor, make_settings
from mcfbench.solver._presolve import Stack
from mcfbench.solver._strategy import reductions_for


class Arc(NamedTuple):
    tail: int
    head: int
    lower: int
    capacity: int
    cost: int

    def costing(self, cost: int) -> "Arc":
        return Arc(self.tail, self.head, self.lower, self.capacity, cost)

    def bounded(self, lower: int, capacity: int) -> "Arc":
        """The lower bound gives way, if it is above the capacity."""
        return Arc(self.tail, self.head, min(lower, capacity), capacity, self.cost)


@dataclass(frozen=True)
class Case:
    """Nodes count from 0. Every capacity is finite, so the case is optimal or infeasible."""

    supply: tuple[int, ...]
    arcs: tuple[Arc, ...]

    @classmethod
    def of(cls, network: Network) -> Self:
        """Gives the network as it is, or its standard form if integer DIMACS cannot say it."""
        has_decimals = network.cost_digits or network.flow_digits
        if has_decimals or network.terminals or network.unlimited.any() or not is_plain(network):
            return cls.standard(network)
        columns = network.tail, network.head, network.lower, network.capacity, network.cost
        arcs = map(Arc, *(column.tolist() for column in columns))
        return cls(tuple(network.supply.tolist()), tuple(arcs))

    @classmethod
    def standard(cls, network: Network) -> Self:
        """Gives the standard form, which is what a peer gets in a sweep."""
        if network.quadratic is not None:
            raise InputError("DIMACS cannot hold quadratic costs")
        problem = problem_of(network)
        reductions = reductions_for(problem, False, make_settings())
        form = Stack(reductions, problem, None, Monitor()).presolve()
        if not isinstance(form, Form):
            raise InputError("this network is infeasible or unbounded before any solver is called")
        numbers = (form.width.unpack(column) for column in (form.capacity, form.cost, form.supply))
        return cls.of(Network(form.tail, form.head, *numbers))

    @cached_property
    def network(self) -> Network:
        tail, head, lower, capacity, cost = ([arc[k] for arc in self.arcs] for k in range(5))
        return Network(tail, head, capacity, cost, self.supply, lower=lower)

    @cached_property
    def solution(self) -> Solution:
        """Our answer, whose proof has been checked."""
        return solve(self.network)

    @property
    def answer(self) -> str:
        """As a program would print it."""
        return f"s {self.solution.cost if self.is_feasible else 'infeasible'}"

    @property
    def is_feasible(self) -> bool:
        return self.solution.status == Status.OPTIMAL

    @property
    def flow(self) -> list[int]:
        """An optimal flow, or the lower bounds if there is none."""
        flow = self.solution.flow
        return [arc.lower for arc in self.arcs] if flow is None else flow.tolist()

    @property
    def size(self) -> tuple[int, int, int]:
        """Orders cases from simple to complex. No chain of ever smaller sizes is endless."""
        numbers = [*self.supply, *(value for arc in self.arcs for value in arc[2:])]
        return len(self.arcs), len(self.supply), sum(map(abs, numbers))

    def without_isolated_nodes(self) -> "Case":
        """Drops the nodes that have neither arcs nor a supply."""
        used = {node for arc in self.arcs for node in arc[:2]}
        used |= {node for node, supply in enumerate(self.supply) if supply}
        number = {node: place for place, node in enumerate(sorted(used))}
        arcs = (Arc(number[arc.tail], number[arc.head], *arc[2:]) for arc in self.arcs)
        return Case(tuple(self.supply[node] for node in number), tuple(arcs))

    def dimacs(self, comments: Iterable[str] = ()) -> bytes:
        """Gives the file. It always has an `n` line, on which strict readers insist."""
        supplies = [f"n {node} {amount}" for node, amount in enumerate(self.supply, 1) if amount]
        lines = [
            *(f"c {one_line(comment)}" for comment in comments),
            f"p min {len(self.supply)} {len(self.arcs)}",
            *(supplies or ["n 1 0"]),
            *(f"a {a.tail + 1} {a.head + 1} {a.lower} {a.capacity} {a.cost}" for a in self.arcs),
        ]
        return "".join(f"{line}\n" for line in lines).encode()

"""What each step of cost scaling did, read from the states before and after it.

A record is plain data in the user's names and units. Its keys are those of `solve --steps --json`.
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

import numpy as np

from mcfbench.solver._core import Network, flow_cost, unscale
from mcfbench.solver._engines import Step
from mcfbench.solver._presolve import StandardForm
from mcfbench.solver._proof import net_outflow

Record = dict[str, Any]


class Operations:
    """Reads the steps of a solve of `problem`, whose nodes are called `names`."""

    def __init__(self, problem: Network, names: Sequence[object]) -> None:
        self._problem, self._names = problem, names
        standard = self._standard = StandardForm(problem)
        # The form's arcs, by their numbers in the problem: the map takes off the lower bounds.
        self.arcs: list[int] = standard.flow_forward(
            problem.lower.astype(object) + range(problem.m)
        ).tolist()
        self.room: list[int] = standard.reduced.width.unpack(standard.reduced.capacity).tolist()

    def records(self, steps: Sequence[Step]) -> Iterator[Record]:
        for index, step in enumerate(steps):
            record: Record = {"kind": step.kind, "epsilon": self._price(step.epsilon, step)}
            before = steps[index - 1]
            if step.kind in ("first-flow", "end"):
                record |= self._state(step)
            elif step.kind in ("push", "saturate"):
                (move,) = self._moves(before, step)
                record |= move
            elif step.kind == "relabel":
                record |= self._relabel(before, step)
            elif step.kind == "fix-in":
                record["arcs"] = list(self._moves(before, step))
            elif step.kind in ("set-relabel", "price-refine", "mean-cycle"):
                record["changes"] = list(self._changes(before, step))
            if step.kind == "price-refine":
                record["enough"] = all(one.kind != "refine" for one in steps[index + 1 : index + 2])
            yield record

    def _state(self, step: Step) -> Record:
        problem, flow = self._problem, self._standard.flow_back(step.flow)
        return {
            "cost": flow_cost(problem, flow),
            "flow": [self._amount(amount) for amount in flow],
            "prices": [self._price(price, step) for price in step.price],
        }

    def _moves(self, before: Step, step: Step) -> Iterator[Record]:
        """Each residual arc that took flow, as it was before."""
        problem = self._problem
        for place in np.flatnonzero(step.flow != before.flow):
            arc, old, new = self.arcs[place], int(before.flow[place]), int(step.flow[place])
            way = 1 if new > old else -1
            sender, receiver = (problem.tail[arc], problem.head[arc])[::way]
            yield {
                "from": self._names[sender],
                "to": self._names[receiver],
                "arc": arc + 1,
                "back": way < 0,
                "amount": self._amount(abs(new - old)),
                "excess": self._excess(before, sender),
                "residual": self._amount(old if way < 0 else self.room[place] - old),
                "reduced_cost": self._price(way * self._reduced_cost(before, arc), step),
            }

    def _changes(self, before: Step, step: Step) -> Iterator[Record]:
        for node in np.flatnonzero(step.price != before.price).tolist():
            old, new = (self._price(state.price[node], step) for state in (before, step))
            yield {"node": self._names[node], "old": old, "new": new}

    def _relabel(self, before: Step, step: Step) -> Record:
        """The least reduced cost is None if a heuristic chose the price in another way."""
        problem, (change,) = self._problem, self._changes(before, step)
        node = int((step.price != before.price).argmax())
        leaving = [
            way * self._reduced_cost(before, arc)
            for arc, flow, room in zip(self.arcs, before.flow.tolist(), self.room, strict=True)
            for way, ends, residual in [(1, problem.tail, room - flow), (-1, problem.head, flow)]
            if ends[arc] == node and residual
        ]
        least = int(before.price[node]) - int(step.price[node]) - step.epsilon
        shown = self._price(least, step) if least == min(leaving, default=None) else None
        return change | {"excess": self._excess(before, node), "reduced_cost": shown}

    def _reduced_cost(self, step: Step, arc: int) -> int:
        problem = self._problem
        tail, head = (int(step.price[ends[arc]]) for ends in (problem.tail, problem.head))
        return int(problem.cost[arc]) * step.scale + tail - head

    def _excess(self, step: Step, node: int) -> int | Decimal:
        sent = net_outflow(self._problem, self._standard.flow_back(step.flow))
        return self._amount(int(self._problem.supply[node]) - int(sent[node]))

    def _amount(self, value: int) -> int | Decimal:
        return unscale(value, self._problem.flow_digits)

    def _price(self, scaled: int, step: Step) -> int | Decimal:
        """Exact, since 1 / 2**k is 5**k / 10**k."""
        shift = step.scale.bit_length() - 1
        return unscale(int(scaled) * 5**shift, self._problem.cost_digits + shift)

"""What the picture of a solved network says and singles out, in its user's names and units."""

from dataclasses import dataclass
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from mcfbench.experiments._drawing.labels import label, labels
from mcfbench.solver import Network, Solution
from mcfbench.solver._core import (
    Terms,
    backward_terms,
    goal_of,
    is_plain,
    node_labels,
    node_terms,
    plain,
    throughput,
    total,
    unscale,
)

_LONGEST_NAME = 20
_LONGEST_NUMBER = 10


@dataclass(frozen=True)
class Words:
    network: Network
    solution: Solution
    has_made_up_supplies: bool  # the supplies stand for a source and a sink, and are not the user's

    def title(self) -> str:
        solution = self.solution
        if solution.cost is None:
            return solution.status.capitalize()
        cost = _short(solution.cost, 24)
        if solution.flow_value is None:
            return f"Optimal flow, at cost {cost}"
        largest = f"Largest flow, of value {_short(solution.flow_value, 24)}"
        return largest if self.network.terminals else f"{largest}, at cost {cost}"

    def note(self) -> str:
        network, solution = self.network, self.solution
        key = "capacity" if solution.flow is None else "flow/capacity"
        key += " @ cost" if self._has_costs else ""
        bounds = ", and any lower bound as min" if network.lower.any() else ""
        parts = [self._reason(), f"Arcs show {key}{bounds}."]
        if (backward_terms(network).capacity > 0).any():
            parts.append("An arc with ⇄ also runs the other way, on any terms that follow.")
        if network.quadratic is not None and network.quadratic.any():
            parts.append("With a flow of x, each unit costs what is shown.")
        if self._has_prices:
            formula = "cost + p(tail) − p(head)".replace(" ", "\N{NO-BREAK SPACE}")
            parts.append(f"p is a node's price: an arc's reduced cost is {formula}.")
        if self._has_prices and solution.toll is not None and solution.toll.any():
            parts.append("Two prices are those on entering a node and on leaving it.")
        return " ".join(filter(None, parts))

    def nodes(self) -> list[list[str]]:
        """The lines in each node's box. The first is its name."""
        network, potential = self.network, self.solution.potential
        names = [str(name) for name in node_labels(network, np.arange(network.n))]
        shown = labels(names, _LONGEST_NAME)
        lines = [
            [shown[name], *self._role(node), *self._passage(node)]
            for node, name in enumerate(names)
        ]
        if potential is not None and self._has_prices:
            tolls = [0] * network.n if self.solution.toll is None else self.solution.toll.tolist()
            for own, price, toll in zip(lines, potential.tolist(), tolls, strict=True):
                leaving = f", {self._cost(price + toll)}" if toll else ""
                own.append(f"p = {self._cost(price)}{leaving}")
        return lines

    def arc(self, arc: int) -> str:
        network, flow = self.network, self.solution.flow
        ahead, behind = self._directions(arc)
        text = self._terms(ahead, arc)
        if flow is not None:
            text = f"{self._amount(-flow[arc] if self.is_turned(arc) else flow[arc])}/{text}"
        if network.quadratic is not None and network.quadratic[arc]:
            text += f" + {self._cost(network.quadratic[arc])}x"
        if backward_terms(network).capacity[arc]:
            other = self._terms(behind, arc)
            text += " ⇄" if other == self._terms(ahead, arc) else f" ⇄ {other}"
        return f"{text}, min {self._amount(network.lower[arc])}" if network.lower[arc] else text

    def is_turned(self, arc: int) -> bool:
        """Whether a two-way arc is drawn from head to tail, as its flow or the cut runs."""
        network, flow = self.network, self.solution.flow
        if not backward_terms(network).capacity[arc]:
            return False
        if flow is not None:
            return bool(flow[arc] < 0)
        return bool(self.side()[network.head[arc]] > self.side()[network.tail[arc]])

    def side(self) -> NDArray[np.bool_]:
        """Which nodes are on the sending side of a cut. None are, if there is no cut to show."""
        nodes, cut = np.arange(self.network.n), self.solution.cut
        if cut is not None:
            return np.isin(nodes, cut if len(cut) < len(nodes) else [])
        side = self.solution.min_cut or []
        return np.array([name in side for name in node_labels(self.network, nodes)], bool)

    def kinds(self) -> list[str]:
        """For each arc, what the legend calls it."""
        network, flow, cycle = self.network, self.solution.flow, self.solution.cycle
        kinds = np.full(network.m, "arc", object)
        if flow is not None:
            kinds[:] = "partly used"
            behind = backward_terms(network)
            kinds[(flow == network.capacity) & ~network.unlimited] = "full"
            kinds[(-flow == behind.capacity) & ~behind.unlimited] = "full"
            kinds[flow == 0] = "empty"
        if self.side().any():
            kinds[self.solution.cut_arcs] = "leaves the cut"
        if cycle is not None:
            kinds[cycle] = "unlimited path" if network.terminals else "negative cycle"
        return list(kinds)

    @property
    def _has_costs(self) -> bool:
        return self.network.terminals is None

    @property
    def _has_prices(self) -> bool:
        is_linear = self.network.quadratic is None
        return self._has_costs and is_linear and self.solution.potential is not None

    def _directions(self, arc: int) -> tuple[Terms, Terms]:
        """The terms in the direction in which an arc is drawn, and in the other."""
        network = self.network
        ahead, behind = (
            Terms(network.capacity, network.unlimited, network.cost),
            backward_terms(network),
        )
        return (behind, ahead) if self.is_turned(arc) else (ahead, behind)

    def _terms(self, terms: Terms, place: int) -> str:
        limit = "∞" if terms.unlimited[place] else self._amount(terms.capacity[place])
        return f"{limit} @ {self._cost(terms.cost[place])}" if self._has_costs else limit

    def _passage(self, node: int) -> list[str]:
        """What passes through a node that has a limit or a cost, written as for an arc."""
        terms, flow = node_terms(self.network), self.solution.flow
        if terms.unlimited[node] and not terms.cost[node]:
            return []
        used = "" if flow is None else f"{self._amount(throughput(self.network, flow)[node])}/"
        return [f"through {used}{self._terms(terms, node)}"]

    def _role(self, node: int) -> list[str]:
        supply, ends = int(self.network.supply[node]), self.network.terminals
        if ends and node in ends:
            return ["source" if node == ends[0] else "sink"]
        if not supply:
            return []
        if self.has_made_up_supplies:
            return ["source" if supply > 0 else "sink"]
        return [f"{'supply' if supply > 0 else 'demand'} {self._amount(abs(supply))}"]

    def _reason(self) -> str:
        """With balanced supplies, `solution.reason` may tell of another cut than the one drawn."""
        network, solution, side = self.network, self.solution, self.side()
        if not (reason := solution.reason):
            return ""
        is_balanced = not total(network.supply) and goal_of(solution) != "max_flow"
        if not (side.any() and is_balanced and is_plain(network)):
            return label(f"{reason[0].upper()}{reason[1:]}.", 400)
        room = total(network.capacity[side[network.tail] & ~side[network.head]])
        forced = total(network.lower[~side[network.tail] & side[network.head]])
        need = self._amount(total(network.supply[side]) + forced)
        if forced:
            need += f", with the {self._amount(forced)} that lower bounds force in"
        return f"The shaded side must send out {need}, but only {self._amount(room)} can leave."

    def _amount(self, value: int) -> str:
        return _short(unscale(value, self.network.flow_digits))

    def _cost(self, value: int) -> str:
        return _short(unscale(value, self.network.cost_digits))


def _short(number: int | Decimal, longest: int = _LONGEST_NUMBER) -> str:
    """Every digit if they fit. A number that had to be rounded says so."""
    text = plain(number)
    if len(text) > longest:
        text = f"{Decimal(number):.3e}"
        is_exact = Decimal(text) == number
        text = ("" if is_exact else "≈") + f"{Decimal(text).normalize():g}".replace("+", "")
    return text.replace("-", "−")

"""What the picture of a solved network says and singles out, in its user's names and units."""

from dataclasses import dataclass
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from mcfbench.experiments._drawing.labels import label, labels
from mcfbench.solver import Network, Solution
from mcfbench.solver._core import goal_of, node_labels, plain, total, unscale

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
        if self._has_prices:
            formula = "cost + p(tail) − p(head)".replace(" ", "\N{NO-BREAK SPACE}")
            parts.append(f"p is a node's price: an arc's reduced cost is {formula}.")
        return " ".join(filter(None, parts))

    def nodes(self) -> list[list[str]]:
        """The lines in each node's box. The first is its name."""
        network, potential = self.network, self.solution.potential
        names = [str(name) for name in node_labels(network, np.arange(network.n))]
        shown = labels(names, _LONGEST_NAME)
        lines = [[shown[name], *self._role(node)] for node, name in enumerate(names)]
        if potential is not None and self._has_prices:
            for own, price in zip(lines, potential, strict=True):
                own.append(f"p = {self._cost(price)}")
        return lines

    def arc(self, arc: int) -> str:
        network, flow = self.network, self.solution.flow
        text = "∞" if network.unlimited[arc] else self._amount(network.capacity[arc])
        if flow is not None:
            text = f"{self._amount(flow[arc])}/{text}"
        if self._has_costs:
            text += f" @ {self._cost(network.cost[arc])}"
        return f"{text}, min {self._amount(network.lower[arc])}" if network.lower[arc] else text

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
            kinds[(flow == network.capacity) & ~network.unlimited] = "full"
            kinds[flow == 0] = "empty"
        side = self.side()
        kinds[side[network.tail] & ~side[network.head]] = "leaves the cut"
        if cycle is not None:
            kinds[cycle] = "unlimited path" if network.terminals else "negative cycle"
        return list(kinds)

    @property
    def _has_costs(self) -> bool:
        return self.network.terminals is None

    @property
    def _has_prices(self) -> bool:
        return self._has_costs and self.solution.potential is not None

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
        if not side.any() or total(network.supply) or goal_of(solution) == "max_flow":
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

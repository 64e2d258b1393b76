"""How `mcfbench quickest` shows its result: as text, or as JSON."""

from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction
from itertools import islice
from typing import Any

import click
import numpy as np

from mcfbench.cli._common import print_facts, print_json
from mcfbench.cli._quickest_words import decimal, explain, schedule_rows, shortened
from mcfbench.solver import Network, QuickestFlow, Status
from mcfbench.solver._model import MAX_DIGITS, unscale
from mcfbench.solver._quickest import Route

_MOST_ROUTES_SHOWN = 20
# The schedule of a flow on more arcs can take longer to list than to find, so it is left to -o.
_MOST_ARCS_SCHEDULED = 10_000


@dataclass(frozen=True)
class Result:
    network: Network
    answer: QuickestFlow
    read_seconds: float

    def print_text(self, *, stderr: bool) -> None:
        network, answer = self.network, self.answer
        facts = {
            "status": answer.status,
            "reason": explain(network, answer),
            "horizon": None if answer.horizon is None else _with_decimals(answer.horizon),
            "amount": decimal(answer.amount, MAX_DIGITS),
            "nodes": f"from {network.node_id(answer.source)} to {network.node_id(answer.sink)}",
            "flow value": self._flow_value(),
            "proof": "verified" if answer.verified else None,
            "method": answer.method,
            "seconds": ", ".join(f"{name} {value:.3f}" for name, value in self._seconds().items()),
        }
        print_facts(facts, stderr=stderr)
        if answer.status == Status.OPTIMAL and answer.amount:
            click.echo("\n" + self._schedule_table(), err=stderr)

    def print_json(self, *, stderr: bool) -> None:
        network, answer = self.network, self.answer
        record: dict[str, Any] = {
            "status": answer.status,
            "horizon": None if answer.horizon is None else str(answer.horizon),
            "amount": decimal(answer.amount, MAX_DIGITS),
            "source": network.node_id(answer.source),
            "sink": network.node_id(answer.sink),
            "flow_value": self._flow_value(),
            "verified": answer.verified,
            "method": answer.method,
            "nodes": network.n,
            "arcs": network.m,
            "seconds": self._seconds(),
            "counts": answer.counts,
            "flow": None,
            "schedule": None,
        }
        if answer.status == Status.OPTIMAL and answer.flow is not None:
            record["flow"] = [unscale(flow, network.flow_digits) for flow in answer.flow.tolist()]
            if self._is_listed():
                record["schedule"] = [self._route_record(route) for route in answer.schedule]
        if reason := explain(network, answer):
            record["reason"] = reason
        print_json(record, stderr=stderr)

    def _flow_value(self) -> int | Decimal | None:
        if self.answer.status != Status.OPTIMAL or self.answer.flow_value is None:
            return None
        return decimal(self.answer.flow_value, self.network.flow_digits)

    def _seconds(self) -> dict[str, float]:
        return {"read": self.read_seconds, **self.answer.seconds}

    def _is_listed(self) -> bool:
        flow = self.answer.flow
        return flow is not None and int(np.count_nonzero(flow)) <= _MOST_ARCS_SCHEDULED

    def _route_record(self, route: Route) -> dict[str, Any]:
        return {
            "rate": decimal(route.rate, self.network.flow_digits),
            "transit_time": decimal(route.transit_time, self.network.cost_digits),
            "last_departure": str(route.last_departure),
            "amount": str(route.amount),
            "path": [self.network.node_id(node) for node in route.nodes],
            "arcs": [arc + 1 for arc in route.arcs],
        }

    def _schedule_table(self) -> str:
        if not self._is_listed():
            return "The schedule is long; -o writes it as CSV."
        shown = islice(schedule_rows(self.network, self.answer), _MOST_ROUTES_SHOWN)
        rows = [["rate", "transit time", "last departure", "amount", "path"]]
        rows += [[*numbers, shortened(path.split(), " → ")] for *numbers, path, _ in shown]
        widths = [max(len(row[column]) for row in rows) for column in range(4)] + [0]
        heading, *lines = ("  ".join(map(str.rjust, row, widths)) for row in rows)
        if more := len(self.answer.schedule) - len(lines):
            lines.append(f"and {more:,} more; -o writes them all as CSV")
        return "\n".join([click.style(heading, bold=True), *lines])


def _with_decimals(number: Fraction) -> str:
    if number.denominator == 1:
        return str(number)
    context = Context(prec=len(str(int(number))) + 4)
    rounded = context.divide(number.numerator, number.denominator)
    return f"{number} {'=' if rounded == number else '≈'} {rounded:f}"

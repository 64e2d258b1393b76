"""How `mcfbench quickest` shows its result: as text, or as JSON."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from decimal import Context, Decimal
from fractions import Fraction
from itertools import islice
from typing import Any

import click
import numpy as np

from mcfbench.cli._common import print_facts, print_json, printable
from mcfbench.cli._quickest_words import columns, exact, route_records
from mcfbench.solver import Network, QuickestFlow, Status
from mcfbench.solver._core import ignored_of, node_labels, plain, unscale
from mcfbench.solver._quickest import number_text, shortened

_MOST_ROUTES_SHOWN = 20
# The schedule of a flow on more arcs can take longer to list than to find, so it is left to -o.
_MOST_ARCS_SCHEDULED = 10_000


@dataclass(frozen=True)
class Result:
    network: Network
    answer: QuickestFlow
    read_seconds: float
    is_horizon_given: bool

    def print_text(self, *, stderr: bool) -> None:
        answer, is_optimal = self.answer, self.answer.status == Status.OPTIMAL
        terminals = (
            shortened(self._labels(nodes), ", ") for nodes in (answer.sources, answer.sinks)
        )
        amount_text = _with_decimals if self.is_horizon_given else number_text
        facts = {
            "status": "within the gap" if is_optimal and answer.gap else answer.status,
            "reason": None if is_optimal else answer.reason,
            "horizon": None if answer.horizon is None else _with_decimals(answer.horizon),
            "amount": None if answer.amount is None else amount_text(answer.amount),
            "gap": self._gap(),
            "nodes": "from {} to {}".format(*terminals),
            "bottleneck": answer.reason if is_optimal else None,
            "flow value": self._flow_value(),
            "proof": "verified" if answer.verified else None,
            "method": answer.method,
            "ignored": ", ".join(ignored_of(self.network)) or None,
            "rounding": self.network.rounding,
            "seconds": ", ".join(f"{name} {value:.3f}" for name, value in self._seconds().items()),
        }
        print_facts(facts, stderr=stderr)
        if is_optimal and answer.amount:
            click.echo("\n" + self._schedule_table(), err=stderr)

    def print_json(self, *, stderr: bool) -> None:
        network, answer = self.network, self.answer
        sources, sinks = self._labels(answer.sources), self._labels(answer.sinks)
        amount = answer.amount
        record: dict[str, Any] = {
            "status": answer.status,
            "horizon": _fraction(answer.horizon),
            "amount": _fraction(amount)
            if self.is_horizon_given or amount is None
            else exact(amount),
            "source": None if answer.source is None else sources[0],
            "sink": None if answer.sink is None else sinks[0],
            "sources": sources,
            "sinks": sinks,
            "bottleneck": self._labels(answer.bottleneck) if answer.verified else None,
            "step": None if answer.step is None else exact(answer.step),
            "bound": _fraction(answer.bound),
            "gap": _fraction(answer.gap),
            "flow_value": self._flow_value(),
            "verified": answer.verified,
            "method": answer.method,
            "nodes": network.n,
            "arcs": network.m,
            "ignored": ignored_of(network),
            "seconds": self._seconds(),
            "counts": answer.counts,
            "flow": None,
            "schedule": None,
        }
        if answer.status == Status.OPTIMAL and answer.flow is not None:
            record["flow"] = [unscale(flow, network.flow_digits) for flow in answer.flow.tolist()]
        if answer.status == Status.OPTIMAL and self._is_listed():
            record["schedule"] = list(route_records(network, answer))
        if network.rounding:
            record["rounding"] = asdict(network.rounding)
        if answer.reason:
            record["reason"] = answer.reason
        print_json(record, stderr=stderr)

    def _labels(self, nodes: Sequence[int]) -> list[Any]:
        return node_labels(self.network, np.array(nodes, np.int64))

    def _gap(self) -> str | None:
        answer = self.answer
        if answer.gap is None or answer.bound is None:
            return None
        if answer.step is None:
            cause = "since the exact answer has too many digits to schedule"
            return f"{float(answer.gap):.1e}, {cause}" if answer.gap else None
        steps = f"with times rounded up to steps of {number_text(answer.step)}"
        if not answer.gap:
            return f"0: the answer is exact, even {steps}"
        limit = "amount is at most" if self.is_horizon_given else "horizon is at least"
        bound = _with_decimals(answer.bound)
        return f"{_with_decimals(answer.gap)}, {steps}; the exact {limit} {bound}"

    def _flow_value(self) -> int | Decimal | str | None:
        if self.answer.status != Status.OPTIMAL or self.answer.flow_value is None:
            return None
        return exact(self.answer.flow_value)

    def _seconds(self) -> dict[str, float]:
        return {"read": self.read_seconds, **self.answer.seconds}

    def _is_listed(self) -> bool:
        """Only the schedule of a static flow is yet to be worked out."""
        flow = self.answer.flow
        return flow is None or int(np.count_nonzero(flow)) <= _MOST_ARCS_SCHEDULED

    def _schedule_table(self) -> str:
        if not self._is_listed():
            return "The schedule is long; -o writes it as CSV."
        numbers = [name for name in columns(self.answer)[:-2] if name not in ("source", "sink")]
        rows = [[*(name.replace("_", " ") for name in numbers), "path"]]
        for record in islice(route_records(self.network, self.answer), _MOST_ROUTES_SHOWN):
            path = printable(shortened(record["path"], " → "))
            rows.append([*(plain(record[name]) for name in numbers), path])
        widths = [max(len(row[column]) for row in rows) for column in range(len(numbers))] + [0]
        heading, *lines = ("  ".join(map(str.rjust, row, widths)) for row in rows)
        if more := len(self.answer.schedule) - len(lines):
            lines.append(f"and {more:,} more; -o writes them all as CSV")
        return "\n".join([click.style(heading, bold=True), *lines])


def _fraction(number: Fraction | None) -> str | None:
    return None if number is None else str(number)


def _with_decimals(number: Fraction) -> str:
    if number.denominator == 1:
        return str(number)
    context = Context(prec=len(str(int(number))) + 4)
    rounded = context.divide(number.numerator, number.denominator)
    return f"{number} {'=' if rounded == number else '≈'} {rounded:f}"

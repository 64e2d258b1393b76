"""How `mcfbench solve` shows its result: as text, or as JSON."""

import shutil
import textwrap
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

import click
import numpy as np

from mcfbench.cli._common import print_facts, print_json
from mcfbench.cli._questions import FollowUp
from mcfbench.solver import Network, Solution
from mcfbench.solver._core import goal_of, ignored_of, node_labels, node_text
from mcfbench.solver._proof import listed

if TYPE_CHECKING:
    from mcfbench.solver._pipeline import Story


@dataclass(frozen=True)
class Result:
    network: Network
    solution: Solution
    read_seconds: float
    trace: bool
    explain: bool
    story: "Story | None"
    follow_up: FollowUp

    def print_text(self, *, stderr: bool) -> None:
        network, solution = self.network, self.solution
        facts = {
            "status": solution.status,
            "reason": solution.reason,
            "flow value": solution.flow_value,
            "cost": None if network.terminals else solution.cost,
            "step": solution.step,
            "gap": None if solution.gap is None else f"{solution.gap:.2g}",
            "min cut": self._min_cut(),
            **self.follow_up.facts,
            "proof": "verified" if solution.verified else None,
            "algorithm": solution.algorithm,
            "network": f"{network.n} nodes, {network.m} arcs",
            "ignored": ", ".join(ignored_of(network)) or None,
            "rounding": network.rounding,
            "counts": _listed(solution.counts, ",") or None,
            "seconds": _listed(self._seconds(), ".3f"),
            "parts": (_listed(solution.parts, ".3f") or None) if self.trace else None,
        }
        if self.story:
            from mcfbench.cli._step_words import story_lines

            click.echo("\n".join(story_lines(self.story)) + "\n", err=stderr)
        print_facts(facts, stderr=stderr)
        if self.follow_up.table:
            click.echo("\n" + "\n".join(self.follow_up.table), err=stderr)
        if self.explain:
            click.echo("\n" + self._decisions(), err=stderr)
        if self.trace:
            click.echo("\n" + self._phase_tables(), err=stderr)

    def print_json(self, *, stderr: bool) -> None:
        network, solution = self.network, self.solution
        record: dict[str, Any] = {"status": solution.status, "cost": solution.cost}
        if goal_of(solution) == "max_flow":
            record["flow_value"] = solution.flow_value
        record |= {
            "verified": solution.verified,
            "algorithm": solution.algorithm,
            "nodes": network.n,
            "arcs": network.m,
            "ignored": list(ignored_of(network)),
            "seconds": self._seconds(),
            "counts": solution.counts,
            "parts": solution.parts,
            "decisions": [decision._asdict() for decision in solution.decisions],
        }
        if solution.step is not None:
            record |= {"step": solution.step, "gap": solution.gap}
        if self.trace:
            record["phases"] = [asdict(phase) for phase in solution.phases]
        if self.story:
            record |= {"steps": self.story.steps, "steps_left_out": self.story.left_out}
        if network.rounding:
            record["rounding"] = asdict(network.rounding)
        if (side := solution.min_cut) is not None:
            record["min_cut"] = side
        if reason := solution.reason:
            record["reason"] = reason
        if solution.cut is not None:
            record["cut"] = node_labels(network, solution.cut)
        if network.node_capacity is not None and (full := solution.cut_nodes) is not None:
            record["cut_nodes"] = node_labels(network, full)
        if solution.cycle is not None:
            record["cycle"] = (solution.cycle + 1).tolist()
        print_json({**record, **self.follow_up.record}, stderr=stderr)

    def _min_cut(self) -> str | None:
        side = self.solution.min_cut
        if not side:
            return None
        nodes = listed("node", np.arange(len(side)), lambda place: str(side[place]))
        text = f"the source side has {nodes}"
        full = None if self.network.node_capacity is None else self.solution.cut_nodes
        if full is None or not full.size:
            return text
        return f"{text}; it cuts through {listed('node', full, partial(node_text, self.network))}"

    def _seconds(self) -> dict[str, float]:
        seconds = self.solution.seconds
        return {"read": self.read_seconds, "solve": seconds["solve"], "verify": seconds["verify"]}

    def _decisions(self) -> str:
        """A row for each step, whose reason wraps at the width of the terminal."""
        decisions = self.solution.decisions
        width = max((len(decision.step) for decision in decisions), default=0)
        lines = [click.style(f"{'step':{width}}  seconds  why", bold=True)]
        for step, why, seconds in decisions:
            start = f"{step:{width}}  {seconds:7.3f}  "
            columns = max(shutil.get_terminal_size((100, 24)).columns, len(start) + 30)
            lines += textwrap.wrap(
                why, columns, initial_indent=start, subsequent_indent=" " * len(start)
            )
        return "\n".join(lines)

    def _phase_tables(self) -> str:
        phases = self.solution.phases
        if not phases:
            return f"{self.solution.algorithm} ran no ε phases; --algorithm cost-scaling has them"
        epsilons = [phase.epsilon for phase in phases]
        counts = _table(epsilons, [phase.counts for phase in phases], "", ",")
        return counts + "\n\n" + _table(epsilons, [phase.parts for phase in phases], " (s)", ".4f")


def _listed(values: Mapping[str, float], style: str) -> str:
    return ", ".join(f"{_words(name)} {value:{style}}" for name, value in values.items())


def _table(epsilons: list[float], rows: list[Mapping[str, float]], unit: str, style: str) -> str:
    """A row for each phase. Columns of zeros are left out, and no number is ever cut to fit."""
    columns = [
        ["phase", *map(str, range(1, len(rows) + 1))],
        ["ε", *(f"{epsilon:.4g}" for epsilon in epsilons)],
    ]
    for name in dict.fromkeys(name for row in rows for name, value in row.items() if value):
        columns.append([_words(name) + unit, *(f"{row.get(name, 0):{style}}" for row in rows)])
    padded = [[cell.rjust(max(map(len, column))) for cell in column] for column in columns]
    heading, *lines = ("  ".join(cells) for cells in zip(*padded, strict=True))
    return "\n".join([click.style(heading, bold=True), *lines])


def _words(name: str) -> str:
    return name.replace("_", " ")

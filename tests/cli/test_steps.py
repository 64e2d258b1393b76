"""`solve --steps`: a reader who redoes the printed steps by the paper's rules gets the solution."""

import json
import re
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from random import Random

import pytest
from click.testing import CliRunner

from mcfbench.cli import main
from support.text import SAMPLE

FLOUR = [SAMPLE.with_name("flour.csv"), "--nodes", SAMPLE.with_name("flour.nodes.csv")]
MOVE = re.compile(r"  (push|saturate|fix-in) +(\d+) → (\d+)( back)?(?: \(arc (\d+)\))? +(.*)")


def solve(*arguments, text=None):
    arguments = ["solve", *(["-"] if text else []), *map(str, arguments), "--steps"]
    return CliRunner().invoke(main, arguments, input=text)


def record(*arguments, text=None):
    return json.loads(solve(*arguments, "--json", text=text).stdout, parse_float=Decimal)


def dimacs(supply, arcs):
    lines = [f"p min {len(supply)} {len(arcs)}", *(f"n {v} {b}" for v, b in supply.items())]
    return "\n".join([*lines, *("a " + " ".join(map(str, arc)) for arc in arcs), ""])


def feasible(seed, dearest=40):
    """With loops, parallel and opposite arcs, lower bounds, negative costs and decimals."""
    rng = Random(seed)
    n, unit = rng.randint(2, 9), Decimal(rng.choice(["1", "0.1"]))
    supply, arcs = dict.fromkeys(range(1, n + 1), 0), []
    for _ in range(rng.randint(1, 25)):
        tail, head, lower = rng.randint(1, n), rng.randint(1, n), rng.choice([0, 0, 0, 2])
        flow = lower + rng.randint(0, 5)
        supply[tail] += flow
        supply[head] -= flow
        cost = unit * rng.randint(-dearest // 4, dearest)
        arcs.append((tail, head, lower, flow + rng.randint(0, 5), cost))
    return supply, arcs


class Reader:
    """Keeps its own flow and prices, and checks each line against them."""

    def __init__(self, supply, arcs, heuristics):
        self.supply, self.arcs, self.heuristics = supply, arcs, heuristics
        self.flow, self.price = None, dict.fromkeys(supply, Fraction(0))
        self.counts = Counter()

    def read(self, text):
        for line in re.sub(r"\n {11,}", "  ", text).splitlines():
            if found := re.search(r"(?:for ε =|ε falls from \S+ to) (\S+)", line):
                self.epsilon = Fraction(found[1])
            if found := MOVE.match(line):
                self.move(*found.groups())
            elif line.startswith("  relabel"):
                self.relabel(line)
            elif line.startswith("  flow  "):
                self.state(line)
            elif line.startswith("  prices"):
                for node, price in re.findall(r"p\((\d+)\) = ([-\d.]+)", line):
                    assert self.price[int(node)] == Fraction(price)
            elif line.startswith("price refinement finds prices"):
                self.counts["found"] += 1
            for node, old, new in re.findall(r"p\((\d+)\) ([-\d.]+) → ([-\d.]+)", line):
                assert self.price[int(node)] == Fraction(old)
                self.price[int(node)] = Fraction(new)

    def arc(self, tail, head, number):
        (arc,) = [int(number) - 1] if number else self.joining(tail, head)
        assert arc in self.joining(tail, head)
        return arc

    def joining(self, tail, head):
        return [index for index, arc in enumerate(self.arcs) if arc[:2] == (int(tail), int(head))]

    def excess(self, node):
        pairs = zip(self.arcs, self.flow, strict=True)
        return self.supply[node] + sum(f * ((a[1] == node) - (a[0] == node)) for a, f in pairs)

    def reduced(self, arc):
        tail, head, _, _, cost = self.arcs[arc]
        return Fraction(cost) + self.price[tail] - self.price[head]

    def leaving(self, node):
        for arc, (tail, head, lower, capacity, _) in enumerate(self.arcs):
            if node == tail != head and self.flow[arc] < capacity:
                yield self.reduced(arc)
            if node == head != tail and self.flow[arc] > lower:
                yield -self.reduced(arc)

    def state(self, line):
        flow = [0] * len(self.arcs)
        for *arc, amount in re.findall(r"(\d+) → (\d+)(?: \(arc (\d+)\))?: (\d+)", line):
            flow[self.arc(*arc)] = int(amount)
        assert self.flow in (None, flow)
        self.flow = flow
        assert not any(map(self.excess, self.supply))

    def move(self, kind, sender, receiver, back, number, facts):
        way = -1 if back else 1
        arc = self.arc(*(sender, receiver)[::way], number)
        said = {k: Fraction(v) for k, v in re.findall(r"(c_p|\be|u|sends) (?:= )?([-\d.]+)", facts)}
        assert said["c_p"] == way * self.reduced(arc) < 0
        if kind == "push":
            assert said["e"] == self.excess(int(sender)) > 0
            assert (said["sends"] == min(said["e"], said["u"])) != ("pass on" in facts)
        self.flow[arc] += way * said["sends"]
        assert self.arcs[arc][2] <= self.flow[arc] <= self.arcs[arc][3]
        self.counts["pushes"] += kind != "fix-in"

    def relabel(self, line):
        node, excess, *least, old, new = map(Fraction, re.findall(r"-?\d[\d.]*", line))
        assert (excess, old) == (self.excess(node), self.price[node])
        if self.heuristics == "none":
            assert excess > 0 and least[0] >= 0
        if least:
            assert new == old - least[0] - self.epsilon
        self.price[node] = new
        self.counts["relabels"] += 1


@pytest.mark.parametrize("heuristics", ["none", "goldberg", "bkv", "arc-fixing,lookahead"])
def test_the_printed_steps_lead_to_the_solution(heuristics):
    for seed in range(40):
        supply, arcs = feasible(seed)
        order = ["fifo", "lifo", "topological"][seed % 3]
        options = "--heuristics", heuristics, "--order", order, "--alpha", 2 + seed % 9
        result = solve(*options, "-o", "-", text=dimacs(supply, arcs))
        assert result.exit_code == 0, result.output
        steps, summary = result.stderr.split("\nstatus ")
        assert max(map(len, steps.splitlines())) <= 80
        reader = Reader(supply, arcs, heuristics)
        reader.read(steps)
        written = [line.split() for line in result.stdout.splitlines()]
        assert reader.flow == [int(line[3]) for line in written if line[0] == "f"]
        for name in "pushes", "relabels":
            assert f" {name} {reader.counts[name]}," in summary
        assert f"phases skipped {reader.counts['found']}," in summary or heuristics != "goldberg"


def test_json_has_the_steps_in_the_users_names_and_units():
    found = record(*FLOUR, "--trace")
    kinds = Counter(step["kind"] for step in found["steps"])
    assert kinds["push"] + kinds["saturate"] == found["counts"]["pushes"]
    assert kinds["end"] == len(found["phases"])
    assert (found["steps"][0]["epsilon"], found["steps_left_out"]) == (Decimal("0.8"), 0)
    assert found["steps"][-1]["cost"] == found["cost"] == Decimal("35.5")
    assert {"007", "Köln depot"} <= {step.get("from") for step in found["steps"]}


def test_names_stay_text():
    text = "from,to,capacity,cost\n[bold]a,b\x1b[0m,5,2\nb\x1b[0m,store,4,1\n"
    output = solve("--source", "[bold]a", "--sink", "store", text=text).stdout
    assert "[bold]a → b\\x1b[0m: 4" in output
    assert "An added node, store', takes" in output
    assert "The source is given 10 to send" in output


@pytest.mark.parametrize(
    ("options", "text", "note"),
    [
        (["--surplus"], "p min 2 1\nn 1 5\nn 2 -3\na 1 2 0 9 2\n", "takes unshipped supply."),
        (["--max-flow"], "p min 2 1\nn 1 5\nn 2 -5\na 1 2 0 3 2\n", "supply, at 3 a unit"),
        ([], "p max 2 1\nn 1 s\nn 2 t\na 1 2 3\n", "from the sink to the source costs -1"),
        ([], "p min 2 1\nn 1 3\nn 2 -3\na 1 2 0 inf 2\n", "room for more than 4,"),
    ],
)
def test_what_the_algorithm_sees_is_explained(options, text, note):
    assert note in solve(*options, text=text).stdout
    assert record(*options, text=text)["steps"][-1]["flow"][0] == 3


@pytest.mark.parametrize(
    ("text", "status", "words"),
    [
        ("p min 2 1\nn 1 5\nn 2 -5\na 1 2 0 3 2\n", 3, "feasible flow, and there is none"),
        ("p min 2 2\na 1 2 0 inf -2\na 2 1 0 inf 1\n", 4, "no flow is the best"),
        ("p min 1 0\n", 0, "the flow is optimal"),
    ],
)
def test_networks_with_nothing_to_push(text, status, words):
    result = solve(text=text)
    assert result.exit_code == status
    assert words in result.stdout


def test_a_start_is_the_first_flow(tmp_path):
    first = record(SAMPLE, "-o", tmp_path / "plan.sol")["steps"]
    again = record(SAMPLE, "--start", tmp_path / "plan.sol")["steps"]
    assert [step["flow"] for step in again] == [first[-1]["flow"]]


def test_the_number_of_steps_is_bounded(monkeypatch):
    whole = record(SAMPLE)["steps"]
    monkeypatch.setattr("mcfbench.solver._pipeline.steps._MOST_STEPS", 30)
    found = record(SAMPLE)
    assert (found["steps"], found["steps_left_out"]) == (whole[:30], len(whole) - 30)
    assert f"stops at 30 steps; {len(whole) - 30} more" in solve(SAMPLE).stdout


@pytest.mark.parametrize(
    ("options", "text", "words"),
    [
        ([], "p min 21 0\n", "at most 20 nodes and 40 arcs"),
        ([], "p min 2 41\n" + "a 1 2 0 1 1\n" * 41, "at most 20 nodes and 40 arcs"),
        (["--heuristics", "tuned"], "p min 1 0\n", "tuned does not"),
        (["--algorithm", "ssp"], "p min 1 0\n", "cost-scaling, not ssp"),
        (["--algorithm", "networkx"], "p min 1 0\n", "cost-scaling, not networkx"),
        (["--first-tree", "paths"], "p min 1 0\n", "--first-tree does not apply"),
        (["--max-flow", "--surplus"], "p min 1 0\n", "surplus does not apply"),
    ],
)
def test_refusals(options, text, words):
    result = solve(*options, text=text)
    assert (result.exit_code, result.stdout) == (2, "")
    assert words in result.stderr

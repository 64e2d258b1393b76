"""The steps of cost scaling as lines of text, in the words of Goldberg's paper."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import count

from mcfbench.cli._common import printable
from mcfbench.solver._core import plain
from mcfbench.solver._pipeline import Record, Story

_WIDTH = 80
_INDENT = " " * 11
_KEY = [
    "  p     the price of a node     c_p   reduced cost, c(v, w) + p(v) - p(w)",
    "  e     its excess              u     residual capacity",
    "  back  the reverse of an arc, which takes flow off it",
]


def story_lines(story: Story) -> Iterator[str]:
    settings = story.settings
    if story.steps:
        heuristics = settings.label.replace(",", ", ")
        opening = f"α = {settings.alpha:g}, order {settings.order} and heuristics {heuristics}"
        yield from _sentence(f"Cost scaling with {opening}.")
        yield from _KEY
    for note in story.notes:
        yield from _sentence(note)
    yield from _Teller(story).lines()
    if story.left_out:
        shown, more = len(story.steps), story.left_out
        yield from ["", f"--steps stops at {shown:,} steps; {more:,} more are not shown."]
    if story.ending:
        yield ""
    for note in story.ending:
        yield from _sentence(note)


class _Teller:
    def __init__(self, story: Story) -> None:
        self._story, self._parallel = story, Counter(story.arcs)
        moves = (self._arc(step) for step in story.steps if "arc" in step)
        self._column = min(max(map(len, moves), default=0), 24)

    def lines(self) -> Iterator[str]:
        steps, phases = self._story.steps, count(1)
        for index, step in enumerate(steps):
            kind, epsilon = step["kind"], plain(step["epsilon"])
            old = plain(steps[index - 1]["epsilon"])
            if kind == "first-flow":
                phases = count(1)
                yield ""
                if index:
                    yield "The prices grew too large, so it starts again with wider numbers."
                yield f"first flow, by a maximum flow: it is ε-optimal for ε = {epsilon}"
                yield from self._state(step)
            elif kind == "phase":
                yield from ["", f"phase {next(phases)}: ε falls from {old} to {epsilon}"]
            elif kind == "mean-cycle":
                yield from ["", f"minimum mean cycle: the flow is ε-optimal for ε = {epsilon}"]
                yield from _changes(step)
            else:
                yield from self._within_phase(step)

    def _within_phase(self, step: Record) -> Iterator[str]:
        kind = step["kind"]
        if kind == "refine":
            yield "refine: saturate the arcs with c_p < 0, then discharge the active nodes"
        elif kind in ("push", "saturate"):
            yield from self._move(kind, step)
        elif kind == "relabel":
            yield from self._relabel(step)
        elif kind == "fix-in":
            for move in step["arcs"]:
                yield from self._move(kind, move)
        elif kind == "set-relabel":
            yield "  set-relabel gives every excess an admissible path to a deficit"
            yield from _changes(step)
        elif kind == "price-refine":
            found = "finds prices under which the flow is ε-optimal"
            yield f"price refinement {found if step['enough'] else 'fails, so a refine is needed'}"
            yield from _changes(step)
        else:
            yield "end of the phase: the flow is feasible and ε-optimal"
            yield from self._state(step)

    def _move(self, kind: str, move: Record) -> Iterator[str]:
        amount, excess, room = move["amount"], move["excess"], move["residual"]
        facts = [f"c_p = {plain(move['reduced_cost'])}"]
        if kind == "push":
            facts += [f"e = {plain(excess)}", f"u = {plain(room)}"]
        facts.append(f"sends {plain(amount)}")
        if kind == "push" and amount < min(excess, room):
            facts.append("all that the head can pass on")
        return self._operation(kind, self._arc(move), facts)

    def _relabel(self, step: Record) -> Iterator[str]:
        facts = [f"e = {plain(step['excess'])}" + (" (lookahead)" if step["excess"] <= 0 else "")]
        if step["reduced_cost"] is not None:
            facts.append(f"least c_p = {plain(step['reduced_cost'])}")
        facts.append(f"p {plain(step['old'])} → {plain(step['new'])}")
        return self._operation("relabel", printable(step["node"]), facts)

    def _operation(self, kind: str, subject: str, facts: list[str]) -> Iterator[str]:
        """The facts stay together: in a column if they fit, and on the next line if need be."""
        text = ", ".join(facts)
        column = min(self._column, max(_WIDTH - len(_INDENT) - 2 - len(text), 0))
        start = f"  {kind:<9}{subject:<{column}}  "
        if len(start + text) <= _WIDTH:
            yield start + text
        else:
            yield start.rstrip()
            yield from _filled(_INDENT + "  ", facts, ",")

    def _arc(self, move: Record) -> str:
        is_shared = self._parallel[self._story.arcs[move["arc"] - 1]] > 1
        text = printable(f"{move['from']} → {move['to']}") + (" back" if move["back"] else "")
        return f"{text} (arc {move['arc']})" if is_shared else text

    def _state(self, step: Record) -> Iterator[str]:
        arcs = zip(self._story.arcs, step["flow"], strict=True)
        flows = [
            f"{tail} → {head}{f' (arc {arc})' * (self._parallel[tail, head] > 1)}: {plain(flow)}"
            for arc, ((tail, head), flow) in enumerate(arcs, 1)
            if flow
        ]
        nodes = zip(self._story.nodes, step["prices"], strict=True)
        prices = [f"p({node}) = {plain(price)}" for node, price in nodes]
        yield from _filled("  flow     ", flows or ["none"], ",")
        yield from _filled("  prices   ", prices if any(step["prices"]) else ["all 0"], ",")
        yield f"  cost     {plain(step['cost'])}"


def _changes(step: Record) -> Iterator[str]:
    items = [
        f"p({one['node']}) {plain(one['old'])} → {plain(one['new'])}" for one in step["changes"]
    ]
    return _filled(_INDENT, items or ["no price changes"], ",")


def _sentence(text: str) -> Iterator[str]:
    return _filled("", text.split(" "), "")


def _filled(start: str, items: Iterable[str], mark: str) -> Iterator[str]:
    """Lines that break only between items, so that no name or number is cut."""
    first, *rest = map(printable, items)
    line = start + first
    for item in rest:
        if len(f"{line}{mark} {item}{mark}") > _WIDTH:
            yield line + mark
            line = " " * len(start) + item
        else:
            line += f"{mark} {item}"
    yield line

"""Finds the network in a linear program: a node for each row, and an arc for each column.

Rows may be negated, until each column has a 1 at its tail and a −1 at its head. A column with one
entry has its other end at one more node, the outside, and so has the slack of an inequality.
"""

from collections import defaultdict
from collections.abc import Iterator
from decimal import MAX_PREC, Decimal, localcontext

from mcfbench.solver._core import InputError
from mcfbench.solver._formats.contents import Contents
from mcfbench.solver._formats.mps.program import INFINITY, Program, Row, Variable
from mcfbench.solver._formats.tables import POINT_ONLY, Collector, Layout, batched, shown
from mcfbench.solver._formats.text import Text

OUTSIDE = "(outside of the rows)"  # too long for fixed MPS, and with blanks, so no row has it
_ARC_HEADINGS = ["from", "to", "lower", "capacity", "cost", "variable"]
_ZERO, _ONE = Decimal(0), Decimal(1)


def read_mps(text: Text, collector: Collector) -> Contents:
    with localcontext(prec=MAX_PREC):  # sums and negations must be exact
        program, remarks = Program(text), collector.reading.remarks
        signs = _signs(program)
        variables = [*_variables(program, remarks), *_slacks(program)]
        supplies = {
            name: signs[name] * row.right if row.right.is_finite() else _ZERO
            for name, row in program.rows.items()
        }
        nodes = [(row.line, [name, str(supplies[name])]) for name, row in program.rows.items()]
        if any(len(variable.entries) < 2 for _, variable in variables):
            nodes.append((1, [OUTSIDE, str(-sum(supplies.values()))]))
        layout = _layout(text.name, ["row", "right-hand side"], ["node", "supply"])
        collector.declare_nodes(layout, batched(layout, nodes))
        layout = _layout(text.name, _ARC_HEADINGS, _ARC_HEADINGS[:-1])
        collector.add_arcs(layout, batched(layout, _arcs(variables, signs, program.is_maximum)))
    collector.reading.ignored.remove("variable")
    collector.reading.ignored += program.ignored
    if program.is_maximum:
        remarks.append(f"{text.name}: it maximizes, so the costs and their total are negated")
    contents = collector.contents()
    if contents.network.flow_digits and any(variable.is_integer for _, variable in variables):
        raise InputError(
            f"{text.name}: it has integer columns, but a flow is sure to be whole only if all "
            "bounds and right-hand sides are"
        )
    return contents


def _layout(name: str, headings: list[str], roles: list[str]) -> Layout:
    places = {role: place for place, role in enumerate(roles)}
    return Layout(name, "line", headings, places, POINT_ONLY, is_standard=True)


def _signs(program: Program) -> dict[str, int]:
    """Gives 1 or −1 for each row, by a search from row to row along the columns."""
    columns_in = defaultdict(list)
    for name, variable in program.variables.items():
        for row in variable.entries if len(variable.entries) == 2 else ():
            columns_in[row].append(name)
    signs: dict[str, int] = {}
    for root, first in program.rows.items():
        stack = [] if root in signs else [root]
        signs.setdefault(root, -1 if first.kind == "G" else 1)
        while stack:
            row = stack.pop()
            for name in columns_in[row]:
                entries = program.variables[name].entries
                [other] = entries.keys() - {row}
                sign = -signs[row] * entries[row] * entries[other]
                if other not in signs:
                    stack.append(other)
                if signs.setdefault(other, sign) != sign:
                    raise InputError(
                        f"{program.name}, line {program.variables[name].line}: this is no network: "
                        f"however the rows are negated, the column {shown(name)} in {shown(row)} "
                        f"and {shown(other)}, or another, has two tails or two heads"
                    )
    return signs


def _variables(program: Program, remarks: list[str]) -> Iterator[tuple[str, Variable]]:
    """Gives each column with both its bounds, and the objective's constant as a fixed one."""
    binary = None
    for name, variable in program.variables.items():
        if variable.is_integer and variable.lower is variable.upper is None:
            variable.upper, binary = _ONE, binary or name
        lower = variable.lower = _ZERO if variable.lower is None else variable.lower
        upper = variable.upper = INFINITY if variable.upper is None else variable.upper
        if lower > upper or lower == INFINITY or upper == -INFINITY:
            raise InputError(
                f"{program.name}: the column {shown(name)} has the lower bound {lower:.6g} and the "
                f"upper bound {upper:.6g}, which no number meets"
            )
        yield name, variable
    if binary:
        remarks.append(
            f"{program.name}: an integer column with no bounds, as {shown(binary)}, is 0 or 1"
        )
    if program.constant:
        remarks.append(
            f"{program.name}: the objective's right-hand side, negated, was added to the total"
        )
        yield "constant", Variable(1, False, {}, program.constant, _ONE, _ONE)


def _slacks(program: Program) -> Iterator[tuple[str, Variable]]:
    """Gives the column that makes each inequality an equation."""
    for name, row in program.rows.items():
        if row.right.is_infinite():
            if row.range is not None or row.kind != ("L" if row.right > 0 else "G"):
                raise InputError(f"{program.name}: no sum meets the infinite row {shown(name)}")
            yield (
                f"slack of {name}",
                Variable(row.line, False, {name: 1}, None, -INFINITY, INFINITY),
            )
        elif row.kind != "E" or row.range:
            most = INFINITY if row.range is None else abs(row.range)
            entries = {name: 1 if _is_upper_limit(row) else -1}
            yield f"slack of {name}", Variable(row.line, False, entries, None, _ZERO, most)


def _is_upper_limit(row: Row) -> bool:
    return row.kind == "L" or (row.kind == "E" and row.range is not None and row.range < 0)


def _arcs(
    variables: list[tuple[str, Variable]], signs: dict[str, int], is_maximum: bool
) -> Iterator[tuple[int, list[str]]]:
    """A column x with no lower bound gets an arc for −x; if it is free, it has both arcs."""
    for name, variable in variables:
        ends = {signs[row] * entry: row for row, entry in variable.entries.items()}
        tail, head = ends.get(1, OUTSIDE), ends.get(-1, OUTSIDE)
        lower, upper, cost = variable.lower, variable.upper, variable.cost or _ZERO
        assert lower is not None and upper is not None
        cost, is_free = -cost if is_maximum else cost, lower == -upper == -INFINITY
        if lower.is_finite() or is_free:
            numbers = _ZERO if is_free else lower, upper, cost
            yield variable.line, [tail, head, *map(str, numbers), name]
        if not lower.is_finite():
            numbers = _ZERO if is_free else -upper, INFINITY, -cost
            yield variable.line, [head, tail, *map(str, numbers), f"-{name}"]

"""`--sensitivity` and `--repair` of `mcfbench solve`: the next question after an answer."""

from collections.abc import Mapping, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from mcfbench.cli._common import FILE, Command, target, warn
from mcfbench.cli._listing import table_lines
from mcfbench.cli._progress import ProgressBar

if TYPE_CHECKING:
    from mcfbench.solver import Solution

Row = dict[str, Any]

_MOST_LIMITS_SHOWN = 5
_MOST_REPAIRS_SHOWN = 20
_HINT = "--repair finds the least extra capacity that would do, or says what else is missing"


def question_options(command: Command) -> Command:
    """Gives a command `sensitivity` and `repair`, to pass to `follow_up`."""
    command = click.option(
        "--repair", is_flag=True, help="If infeasible, find the least extra capacity that would do."
    )(command)
    return click.option(
        "--sensitivity",
        type=FILE,
        metavar="TABLE",
        help="Write what each capacity is worth and how far each cost can move, and show the "
        "limits that are worth most.",
    )(command)


class FollowUp(NamedTuple):
    """What to add to the result: facts and a table for the text, and keys for the JSON."""

    facts: Mapping[str, str] = {}
    table: Sequence[str] = ()
    record: Mapping[str, Any] = {}


def follow_up(solution: "Solution", sensitivity: str | None, repair: bool) -> FollowUp:
    """Answers the options that apply to the solution's status, and writes the table."""
    if sensitivity is not None and solution.status != "optimal":
        warn("there is no optimal flow, so no sensitivity table was written")
    if solution.status == "infeasible":
        return _repair(solution) if repair else FollowUp({"hint": _HINT}, record={"hint": _HINT})
    if sensitivity is not None and solution.status == "optimal":
        return _sensitivity(solution, sensitivity)
    return FollowUp()


def _sensitivity(solution: "Solution", path: str) -> FollowUp:
    from mcfbench.solver._analysis import arc_sensitivity, node_sensitivity
    from mcfbench.solver._formats import write_table

    with ProgressBar("sensitivity") as progress:
        arcs, nodes = (ask(solution, None, progress) for ask in (arc_sensitivity, node_sensitivity))
    names = ["from", "to", "node"] if len(nodes.index) else ["from", "to"]
    headings = [*names, *arcs.columns]
    rows = chain(arcs.records(), nodes.records())
    write_table(target(path), headings, ([row.get(name) for name in headings] for row in rows))

    # A unit more shipped outweighs any cost.
    limits = [
        _limit(row, place, prefix)
        | {name: row[prefix + name] for name in ("one_more", "flow_more") if name in row}
        for place, row in enumerate(chain(arcs.records(), nodes.records()))
        for prefix in ("", "reverse_")
        if row.get(f"{prefix}one_more") or row.get(f"{prefix}flow_more")
    ]
    limits.sort(key=lambda limit: (-limit.get("flow_more", 0), limit["one_more"]))
    best, is_unique = limits[:_MOST_LIMITS_SHOWN], solution.is_unique
    facts = {"unique": "yes" if is_unique else "no, another flow is as good"}
    facts["limits"] = (
        f"{len(limits):,} worth raising" if limits else "none is worth raising by itself"
    )
    columns = {"flow_more": "more shipped"} if solution.flow_value is not None else {}
    columns |= {"one_more": "change in cost"} if "cost_low" in arcs.columns else {}
    table = _lines("a unit more on", best, columns) if best else []
    return FollowUp(facts, table, {"is_unique": is_unique, "worth_most": best})


def _repair(solution: "Solution") -> FollowUp:
    from mcfbench.solver import InputError
    from mcfbench.solver._analysis import repair
    from mcfbench.solver._core import plain

    try:
        with ProgressBar("repairing") as progress:
            found = repair(solution, progress)
    except InputError as error:
        return FollowUp({"repair": str(error)}, record={"repair": None, "no_repair": str(error)})
    extras = [
        _limit(row, place, prefix) | {"extra": row[f"{prefix}extra"]}
        for place, row in enumerate(found.table().records())
        for prefix in ("", "reverse_")
        if row.get(f"{prefix}extra")
    ]
    table = _lines("raise", extras[:_MOST_REPAIRS_SHOWN], {"extra": "by"})
    if (more := len(extras) - _MOST_REPAIRS_SHOWN) > 0:
        table.append(f"and {more:,} more; --json lists them all")
    fact = f"{plain(found.total)} of extra capacity would do, and no less"
    return FollowUp({"repair": fact}, table, {"repair": extras})


def _limit(row: Row, place: int, prefix: str) -> Row:
    """Says which limit a row is about. Arcs are counted from 1, as in a file."""
    if row.get("node") is not None:
        return {"node": row["node"]}
    ends = [row["from"], row["to"]][:: -1 if prefix else 1]
    return {"arc": place + 1, "from": ends[0], "to": ends[1]}


def _lines(heading: str, limits: list[Row], columns: dict[str, str]) -> list[str]:
    def name(limit: Row) -> str:
        if "node" in limit:
            return f"node {limit['node']}"
        return f"arc {limit['arc']} ({limit['from']} → {limit['to']})"

    rows = [[name(limit), *(limit[column] for column in columns)] for limit in limits]
    return table_lines([heading, *columns.values()], rows)

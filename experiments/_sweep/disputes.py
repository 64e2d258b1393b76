"""Answers that failed their check, and codes that disagree."""

from collections import defaultdict
from collections.abc import Iterable

from mcfbench.experiments._sweep.rows import ANSWERED, Row, RunStatus, code_of


def find_disputes(rows: list[Row], earlier: Iterable[Row] = ()) -> list[str]:
    """One line for each. The answers in `rows` must also agree with the `earlier` ones."""
    instances = set(map(_instance, rows))
    known = [row for row in earlier if row["status"] in ANSWERED and _instance(row) in instances]
    lines = []
    answers: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
    for row in rows + known:
        instance, label = row["instance"], code_of(row).label
        if row["status"] == RunStatus.WRONG:
            lines.append(f"{label} gave a wrong answer on {instance}: {row.get('note', '')}")
        elif row["status"] in ANSWERED:
            answers[_instance(row)].setdefault(_answer(row), label)
    for (instance, _), found in answers.items():
        if len(found) > 1:
            claims = ", ".join(f"{label} finds {answer}" for answer, label in found.items())
            lines.append(f"the solvers disagree on {instance}: {claims}")
    return list(dict.fromkeys(lines))


def _instance(row: Row) -> tuple[str, str]:
    return row["instance"], row.get("digest", "")


def _answer(row: Row) -> str:
    if row["status"] != RunStatus.OPTIMAL:
        return f"it {row['status']}"
    flow = f" for a flow of {row['flow_value']}" if row.get("flow_value") else ""
    return f"cost {row.get('cost')}{flow}"

"""Answers that failed their check, or that differ from each other or from a published optimum."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from mcfbench.experiments._sweep.optima import published_optimum
from mcfbench.experiments._sweep.rows import ANSWERED, EXACT, Row, RunStatus, code_of

_SPREADSHEET_DIGITS = 15


def find_disputes(rows: list[Row], earlier: Iterable[Row] = ()) -> list[str]:
    """One line for each. The answers in `rows` must also agree with the `earlier` ones."""
    instances = set(map(_instance, rows))
    known = [row for row in earlier if row["status"] in ANSWERED and _instance(row) in instances]
    lines = []
    answers: dict[tuple[str, str], list[Row]] = defaultdict(list)
    for row in rows + known:
        label, others = code_of(row).label, answers[_instance(row)]
        if row["status"] == RunStatus.WRONG:
            cause = row.get("note", "").replace(f"{label} ", "it ", 1)
            lines.append(f"{label} gave a wrong answer on {row['instance']}: {cause}")
        elif row["status"] in ANSWERED and not any(same_answer(row, other) for other in others):
            others.append(row)
    lines += [
        f"{code_of(row).label} finds {answer_of(row)} on {row['instance']}, "
        f"but its published optimum is {published_optimum(row)}"
        for row in rows
        if differs_from_published(row)
    ]
    for (instance, _), found in answers.items():
        if len(found) > 1:
            claims = ", ".join(f"{code_of(row).label} finds {answer_of(row)}" for row in found)
            lines.append(f"the solvers disagree on {instance}: {claims}")
    return list(dict.fromkeys(lines))


def differs_from_published(row: Row) -> bool:
    optimum = published_optimum(row) if row["status"] in ANSWERED else None
    return bool(optimum and not same_answer(row, {"status": RunStatus.OPTIMAL, "cost": optimum}))


def same_answer(one: Row, other: Row) -> bool:
    values = ((one.get(column, ""), other.get(column, "")) for column in EXACT)
    return one["status"] == other["status"] and all(_may_be_equal(*pair) for pair in values)


def answer_of(row: Row) -> str:
    if row["status"] != RunStatus.OPTIMAL:
        return f"it {row['status']}"
    flow = f" for a flow of {row['flow_value']}" if row.get("flow_value") else ""
    return f"cost {row.get('cost')}{flow}"


def _instance(row: Row) -> tuple[str, str]:
    return row["instance"], row.get("digest", "")


def _may_be_equal(one: str, other: str) -> bool:
    if one == other or not (one and other):
        return True
    if "inf" in (one.lower(), other.lower()):
        return False
    gap = abs(Fraction(one) - Fraction(other))
    return gap == 0 or gap < max(_lost_unit(one), _lost_unit(other))


def _lost_unit(number: str) -> Fraction:
    """The unit of its last sure digit if a spreadsheet seems to have rounded it, and else 0."""
    _, digits, exponent = Decimal(number).as_tuple()
    cut = digits[_SPREADSHEET_DIGITS:]
    if "e" in number.lower() or (cut and not any(cut)):
        return Fraction(10) ** (int(exponent) + len(cut))
    return Fraction(0)

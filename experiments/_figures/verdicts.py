"""The table of claims: each with its verdict, and with its cause if it fails."""

from collections.abc import Iterable

import pandas as pd

from mcfbench.experiments._figures.claims import Claim, Verdict
from mcfbench.experiments._figures.evidence import Measured, published
from mcfbench.experiments._figures.figure import Figure

UNKNOWN = "unknown"


def claims_table(figures: Iterable[tuple[Figure, Measured]]) -> pd.DataFrame:
    return pd.DataFrame(
        {"figure": figure.name, **_row(claim, measured)}
        for figure, measured in figures
        for claim in figure.claims
    )


def tally(claims: pd.DataFrame) -> str:
    verdicts = claims["verdict"].tolist()
    counts = (f"{verdict}: {verdicts.count(verdict)}" for verdict in Verdict if verdict in verdicts)
    return f"{', '.join(counts).capitalize()}."


def reason_of(cause: str) -> str:
    """The part of a cause that several claims may share."""
    return cause.partition(": ")[0]


def _row(claim: Claim, measured: Measured) -> dict[str, object]:
    show, found = claim.measure.show, claim.rule.judge(measured)
    cause, cause_rule = _cause(claim, measured) if found.verdict == Verdict.FAILS else ("", "")
    return {
        "claim": claim.name,
        "kind": claim.kind,
        "finding": claim.finding,
        "paper": claim.paper or show(claim.measure.value(published)),
        "ours": show(found.value),
        "verdict": str(found.verdict),
        "holds_if": claim.holds.describe(show),
        "rule": str(claim.rule),
        "value": found.value,
        "scale": measured.scale,
        "value_least": found.least,
        "value_most": found.most,
        "spread": f"{show(found.least)} to {show(found.most)}" if found.least < found.most else "",
        "cause": cause,
        "cause_rule": cause_rule,
        "added": claim.added,
    }


def _cause(claim: Claim, measured: Measured) -> tuple[str, str]:
    """The first that the runs bear out, in words, and its rule."""
    for cause in claim.causes:
        found = cause.rule.judge(measured)
        if found.verdict == Verdict.HOLDS:
            evidence = cause.evidence.format(cause.rule.measure.show(found.value))
            return f"{cause.reason}: {evidence}", str(cause.rule)
    return UNKNOWN, ""

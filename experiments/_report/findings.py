"""The short page of a reproduction: what was found, and a line and a picture for each figure."""

import re
from collections.abc import Iterator, Sequence

import pandas as pd

from mcfbench.experiments._figures import UNKNOWN, Figure, Verdict, caveats, reason_of
from mcfbench.experiments._report.document import Link, Part, Picture, Section, Table
from mcfbench.experiments._report.provenance import counted

_PAPERS = {"goldberg": "Goldberg 1992", "bkv": "Bünnagel, Korte and Vygen 1998"}
_VERBS = {
    Verdict.HOLDS: ("holds", "hold"),
    Verdict.TIE: ("is a tie", "are ties"),
    Verdict.FAILS: ("fails", "fail"),
    Verdict.UNDECIDED: ("is undecided", "are undecided"),
}
_STAND_INS = (
    "The papers' programs are not to be had, so ours stand in for them, in the plain forms of "
    "their time. A dashed black line is our default solver, which shows what is true today."
)
_VERDICTS = (
    "Each claim is a measure of the runs, and a range in which it should lie. It is a tie if the "
    "spread between runs lies across the edge of that range. Claims about counts of operations do "
    "not depend on the machine."
)
_FAILURES = (
    "A claim that fails shows that our codes on this machine differ from the paper's, and not that "
    "the paper is wrong. The rules are strict: a code that should win fails if it loses at one "
    "size. Runs in this folder back each of these causes."
)


def findings(
    figures: Sequence[Figure], claims: pd.DataFrame, full: Sequence[Section], details: str
) -> list[Section]:
    """`full` is the whole report, and `details` the name of its page."""
    pictures = {part.name: part for one in full for part in one.parts if isinstance(part, Picture)}
    sections = [Section("found", "What was found", list(_found(figures, claims, details)))]
    for figure in figures:
        outcome = outcome_of(claims[claims["figure"] == figure.name])
        text = f"The paper: {figure.finding}. {outcome}"
        parts: list[Part] = [Link(text, "Details", f"{details}#{_anchor(figure.title)}")]
        if picture := pictures.get(figure.name):
            parts.append(Picture(picture.name, picture.name, picture.drawing))
        sections.append(Section(figure.name, figure.title, parts))
    return sections


def outcome_of(claims: pd.DataFrame) -> str:
    """The count of each verdict, and the findings that fail, once if they fail on both types."""
    failed = claims.loc[claims["verdict"] == Verdict.FAILS, "finding"]
    bare = failed.str.replace(r", on type \d$", "", regex=True)
    named = "; ".join(f"“{one}”" for one in failed.mask(bare.duplicated(keep=False), bare).unique())
    return f"{_counts(claims)} Not found: {named}." if named else _counts(claims)


def _counts(claims: pd.DataFrame) -> str:
    """Such as "Here 2 claims hold and 1 fails."."""
    counts = [(int(claims["verdict"].eq(verdict).sum()), _VERBS[verdict]) for verdict in Verdict]
    (count, verb), *others = [(count, verbs[count > 1]) for count, verbs in counts if count]
    clauses = [f"{counted(count, 'claim')} {verb}", *(f"{count} {verb}" for count, verb in others)]
    return f"Here {' and '.join(filter(None, [', '.join(clauses[:-1]), clauses[-1]]))}."


def preview_warning(claims: pd.DataFrame) -> Iterator[str]:
    if claims["scale"].eq("quick").any():
        yield (
            "At the quick scale the networks are fewer and smaller than the papers', so a verdict "
            "is only a preview, and a claim about larger sizes is undecided."
        )


def _found(figures: Sequence[Figure], claims: pd.DataFrame, details: str) -> Iterator[Part]:
    needed = (series for figure in figures for series in figure.needed)
    yield " ".join([_STAND_INS, *caveats(needed)])
    yield from preview_warning(claims)
    yield Table(f"{_VERDICTS} {_counts(claims)}", _tallies(claims))
    if not (failed := claims[claims["verdict"] == Verdict.FAILS]).empty:
        yield Table(_FAILURES, _reasons(failed))
    added = counted(int(claims["added"].sum()), "rule")
    text = f"We wrote or changed {added} after seeing results, and marked them as added."
    yield Link(text, "Every claim, with its rule and cause", details)
    yield Link("The numbers are in claims.csv and runs.csv.", "The whole report", "report.html")


def _tallies(claims: pd.DataFrame) -> pd.DataFrame:
    papers = claims["figure"].map(lambda name: _PAPERS.get(name.partition("-")[0], name))
    verdicts = [verdict for verdict in Verdict if claims["verdict"].eq(verdict).any()]
    return pd.DataFrame(
        {"paper": paper, "claims about": kind}
        | {str(verdict): str(own["verdict"].eq(verdict).sum()) for verdict in verdicts}
        for (paper, kind), own in claims.groupby([papers, "kind"], sort=False)
    )


def _reasons(failed: pd.DataFrame) -> pd.DataFrame:
    groups = failed.groupby(failed["cause"].map(reason_of), sort=False)["figure"]
    ordered = sorted(groups, key=lambda group: (group[0] == UNKNOWN, -len(group[1])))
    return pd.DataFrame(
        {"cause": reason, "claims": str(len(names)), "in": ", ".join(names.unique())}
        for reason, names in ordered
    )


def _anchor(title: str) -> str:
    """As Markdown viewers name a heading."""
    return re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")

"""What has changed between two result folders: the time of each code, and any answer."""

import statistics
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from mcfbench.experiments._results.comparison import NO_FAMILY
from mcfbench.experiments._results.intervals import DRIFT, Estimate, Verdict, estimate
from mcfbench.experiments._results.table import as_frame
from mcfbench.experiments._results.troubles import contention
from mcfbench.experiments._sweep import (
    ANSWERED,
    OUT_OF_TIME,
    Row,
    RunStatus,
    answer_of,
    code_of,
    processors,
    read_rows,
    same_answer,
    sweeps_of,
)
from mcfbench.solver import InputError

_CLOSE_CALL = 1.5  # noise can take a run past a limit that is within this factor of its time


@dataclass(frozen=True)
class Change:
    """Of one code, on one family or on all, from the times on that many `instances`."""

    code: str
    family: str | None
    instances: int
    estimate: Estimate


@dataclass(frozen=True)
class Changes:
    """`differences` has a line for each answer that changed or was lost. `notes` are warnings."""

    codes: list[Change]
    families: list[Change]
    differences: list[str]
    notes: list[str]

    def slower_than(self, ratio: float) -> list[Change]:
        """The codes that are surely slower, and by more than this as far as we can tell."""
        slower = [one for one in self.codes if one.estimate.verdict == Verdict.SLOWER]
        return [one for one in slower if one.estimate.ratio > ratio]


@dataclass(frozen=True)
class _Pair:
    """The old and the new runs of one code on one instance."""

    old: list[Row]
    new: list[Row]

    @property
    def family(self) -> str:
        return self.new[0].get("family") or NO_FAMILY

    def is_timed(self) -> bool:
        """A time-out stands for its limit if the other side was quicker than that."""
        old, new = _times(self.old), _times(self.new)
        if not (old and new) or _is_late(self.old) == _is_late(self.new):
            return bool(old and new) and not _is_late(self.old)
        limit, solved = (old, new) if _is_late(self.old) else (new, old)
        return statistics.median(limit) > statistics.median(solved)


def compare(old: Path, new: Path, drift: float = DRIFT) -> Changes:
    """Each is a result folder, or a file of runs. Files match by content, and codes by name."""
    sides = read_rows(old), read_rows(new)
    before, after = map(_by_code_and_instance, sides)
    pairs: defaultdict[str, list[_Pair]] = defaultdict(list)
    for key in (key for key in after if key in before):
        pairs[key[0]].append(_Pair(before[key], after[key]))
    if not pairs:
        raise InputError(
            f"{old} and {new} have no code and instance in common; "
            "two programs are compared if they have the same NAME"
        )
    codes = [_change(code, None, pairs[code], drift) for code in sorted(pairs)]
    families = [
        _change(code, family, [pair for pair in pairs[code] if pair.family == family], drift)
        for code in sorted(pairs)
        for family in dict.fromkeys(pair.family for pair in pairs[code])
    ]
    differences = [line for own in pairs.values() for pair in own for line in _lost(pair)]
    differences += _disagreements(*sides)
    notes = [*_unmatched(before, after, old), *_clocks(pairs)]
    if old.is_dir():  # a file of earlier runs holds only the codes that were rebuilt
        notes += _unmatched(after, before, new)
    for path, rows in zip((old, new), sides, strict=True):
        notes += [f"{path}: {line}" for line in contention(as_frame(rows))]
    return Changes(codes, families, differences, [*notes, *_machines(old, new)])


def _change(code: str, family: str | None, pairs: list[_Pair], drift: float) -> Change:
    timed = [pair for pair in pairs if pair.is_timed()]
    found = estimate([(_times(pair.old), _times(pair.new)) for pair in timed], drift)
    # Behind a time-out lies a longer time, which could overturn some verdicts.
    hidden = {Verdict.SLOWER, Verdict.SAME} if any(_is_late(pair.old) for pair in timed) else set()
    hidden |= {Verdict.FASTER, Verdict.SAME} if any(_is_late(pair.new) for pair in timed) else set()
    if found.verdict in (Verdict.FASTER, Verdict.SLOWER):
        by_load = _delay([pair.new for pair in timed]) / _delay([pair.old for pair in timed])
        if found.low <= max(by_load, 1) and min(by_load, 1) <= found.high:
            hidden.add(found.verdict)  # waiting for a core could be all that has changed
    if found.verdict in hidden:
        found = replace(found, verdict=Verdict.UNCLEAR)
    return Change(code, family, len(timed), found)


def _delay(repeats: list[list[Row]]) -> float:
    """The factor by which waiting for a core has stretched the times on these instances."""

    def of_run(row: Row) -> float:
        share, seconds = float(row.get("waiting") or 0), float(row["seconds"] or 0)
        whole = float(row.get("process_seconds") or seconds)
        share *= whole / seconds if seconds > whole else 1
        return 1 / (1 - share) if 0 <= share < 1 else 1

    return statistics.geometric_mean(statistics.median(map(of_run, rows)) for rows in repeats)


def _by_code_and_instance(rows: list[Row]) -> dict[tuple[str, str], list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[code_of(row).label, _identity(row)].append(row)
    return dict(groups)


def _identity(row: Row) -> str:
    return row.get("digest") or row["instance"]


def _times(rows: list[Row]) -> list[float]:
    """Of the answers. Without any, the limits that the runs passed."""
    if answered := [float(row["seconds"]) for row in rows if row["status"] in ANSWERED]:
        return answered
    late = (row for row in rows if row["status"] in (RunStatus.TIME_LIMIT, RunStatus.STOPPED))
    return [float(row["time_limit"]) for row in late if row.get("time_limit")]


def _is_late(rows: list[Row]) -> bool:
    return not any(row["status"] in ANSWERED for row in rows)


def _lost(pair: _Pair) -> Iterator[str]:
    """A line if a new run failed as no old one did, on an instance that was solved before."""
    known = {row["status"] for row in pair.old} | {*ANSWERED, RunStatus.SKIPPED, RunStatus.STOPPED}
    for row in (row for row in pair.new if row["status"] not in known):
        if _is_late(pair.old) and row["status"] != RunStatus.WRONG:
            continue
        limit = float(row.get("time_limit") or 0)
        if row["status"] not in OUT_OF_TIME or limit > _CLOSE_CALL * min(_times(pair.old)):
            was = pair.old[0]["status"]
            yield f"{code_of(row).label} on {row['instance']}: {was} before, {row['status']} now"
            return


def _disagreements(old: list[Row], new: list[Row]) -> list[str]:
    """Each new answer is set against that code's old one, or else any code's."""
    answers = [row for row in old if row["status"] in ANSWERED]
    anyones = {_identity(row): row for row in answers}
    own = {(code_of(row), _identity(row)): row for row in answers}
    lines = []
    for row in (row for row in new if row["status"] in ANSWERED):
        known = own.get((code_of(row), _identity(row))) or anyones.get(_identity(row))
        if known and not same_answer(known, row):
            where = f"{code_of(row).label} on {row['instance']}"
            lines.append(f"{where}: found {answer_of(known)} before, {answer_of(row)} now")
    return list(dict.fromkeys(lines))


def _unmatched(
    these: dict[tuple[str, str], list[Row]], those: dict[tuple[str, str], list[Row]], path: Path
) -> Iterator[str]:
    shared = {code for code, _ in these.keys() & those.keys()}
    alone = [code for code, _ in these.keys() - those.keys()]
    if codes := sorted(set(alone) - shared):
        yield f"only in {path}: {', '.join(codes)}"
    for code in sorted(shared.intersection(alone)):
        yield f"only in {path}: {alone.count(code)} of the instances of {code}"


def _clocks(pairs: dict[str, list[_Pair]]) -> Iterator[str]:
    for code, own in pairs.items():
        old = {row.get("clock") for pair in own for row in pair.old} - {"", None}
        new = {row.get("clock") for pair in own for row in pair.new} - {"", None}
        if old and new and old != new:
            yield f"the old and new times of {code} cover different things: see the column clock"


def _machines(*paths: Path) -> Iterator[str]:
    folders = (path if path.is_dir() else path.parent for path in paths)
    before, after = (", ".join(sorted(processors(sweeps_of(folder)))) for folder in folders)
    if before and after and before != after:
        yield f"the processors differ: {before} before, {after} now"

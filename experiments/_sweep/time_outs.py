"""Which runs a time-out makes pointless."""

from collections import defaultdict
from collections.abc import Iterable

from mcfbench.experiments._sweep.grid import Code, Run
from mcfbench.experiments._sweep.rows import Row, RunStatus, code_of


class TimeOuts:
    """A code that timed out on a family is not given that size again, nor a larger one.

    An instance with no size is a family of its own. A longer limit earns another try.
    """

    def __init__(self, rows: Iterable[Row]) -> None:
        self._rows: defaultdict[tuple[Code, str], list[Row]] = defaultdict(list)
        for row in rows:
            self.notice(row)

    def notice(self, row: Row) -> None:
        if row["status"] == RunStatus.TIME_LIMIT:
            self._rows[_series(row)].append(row)

    def reason_to_skip(self, pending: Row) -> str | None:
        for row in self._rows.get(_series(pending), []):
            if _size(row) <= _size(pending) and limit_of(row) >= limit_of(pending):
                return f"timed out on {row['instance']}"
        return None


def may_spare(earlier: Run, later: Run) -> bool:
    """Whether `later` should wait for `earlier`, which is the same code on a smaller size."""
    small, large = earlier.instance, later.instance
    smaller = (small.size or 0) < (large.size or 0)
    return smaller and small.family == large.family and earlier.code == later.code


def limit_of(row: Row) -> float:
    return float(row.get("time_limit") or 0)


def _series(row: Row) -> tuple[Code, str]:
    alone = f"{row['instance']} {row.get('digest', '')}"
    return code_of(row), row.get("family", "") if _size(row) else alone


def _size(row: Row) -> int:
    return int(row.get("size") or 0)

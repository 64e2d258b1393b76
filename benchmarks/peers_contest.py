"""Which runs `peers.py` makes on one network, and what their times say.

Only the best peer counts, so a peer is stopped once it has taken longer than the best so far.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median

from mcfbench.experiments._sweep import ANSWERED, RunStatus

FIRST_LIMIT = 30  # seconds for a peer while none has finished, which bounds the cost of a bad guess
REPEAT_SECONDS = 2.5  # a code is not repeated once its runs have taken this long in all
_MARGIN = 1.15  # on a best time that will be repeated, and whose median may come out higher


@dataclass(frozen=True)
class Rules:
    ours: tuple[str, ...]  # the first is the one judged
    peers: tuple[str, ...]
    repeats: int
    time_limit: float


@dataclass(frozen=True)
class Timing:
    """One run. If it was stopped, `seconds` is its limit. `note` has the answer, or the error."""

    status: RunStatus
    seconds: float = math.nan
    note: str = ""


@dataclass(frozen=True, order=True)
class Time:
    """NaN if the code failed. A bound says only that it needs at least this long."""

    seconds: float
    is_bound: bool = False


@dataclass(frozen=True)
class Outcome:
    rules: Rules
    runs: dict[str, list[Timing]]  # by code

    def time(self, code: str) -> Time:
        """The median of the runs that finished, or else the longest that was stopped."""
        runs = self.runs[code]
        finished = [run.seconds for run in runs if run.status in ANSWERED]
        stopped = [run.seconds for run in runs if run.status == RunStatus.TIME_LIMIT]
        if len(finished) + len(stopped) < len(runs):
            return Time(math.nan)
        return Time(median(finished)) if finished else Time(max(stopped, default=0), is_bound=True)

    @property
    def best_peer(self) -> str | None:
        """The one with the least time or bound. None if they all failed."""
        able = [peer for peer in self.rules.peers if not math.isnan(self.time(peer).seconds)]
        return min(able, key=self.time, default=None)

    @property
    def faults(self) -> list[str]:
        """Crashes, wrong answers and disagreements."""
        runs = [(code, run) for code, own in self.runs.items() for run in own]
        harmless = (*ANSWERED, RunStatus.TIME_LIMIT, RunStatus.UNSUPPORTED)
        lines = [f"{code}: {r.status} ({r.note})" for code, r in runs if r.status not in harmless]
        answers = {run.note: code for code, run in runs if run.status in ANSWERED}
        if len(answers) > 1:
            lines.append(", but ".join(f"{code} finds {note}" for note, code in answers.items()))
        return lines


class Contest:
    """`run` takes a code and a limit in seconds."""

    def __init__(self, rules: Rules, run: Callable[[str, float], Timing]) -> None:
        self._rules, self._run = rules, run
        self._outcome = Outcome(rules, {code: [] for code in (*rules.ours, *rules.peers)})

    def hold(self, favourite: str | None) -> Outcome:
        rules = self._rules
        for code in rules.ours:
            self._time(code, rules.time_limit)
        peers = sorted(rules.peers, key=lambda peer: peer != favourite)
        self._outlast(peers, min(FIRST_LIMIT, rules.time_limit))
        self._outlast(peers, rules.time_limit)
        for _ in range(rules.repeats - 1):
            for code in filter(None, (*rules.ours, self._outcome.best_peer)):
                if self._is_short(code):
                    self._time(code, rules.time_limit)
            self._outlast(peers, rules.time_limit)  # the best median may have passed a bound
        return self._outcome

    def _outlast(self, peers: list[str], limit: float) -> None:
        """Runs each peer that has not finished, and might yet be the best."""
        for peer in peers:
            times = map(self._outcome.time, peers)
            finished = (t.seconds for t in times if not (t.is_bound or math.isnan(t.seconds)))
            best, own = min(finished, default=math.inf), self._outcome.time(peer)
            if own.is_bound and own.seconds < min(best, limit):
                enough = best * _MARGIN if best < REPEAT_SECONDS else best
                self._time(peer, min(enough, limit))

    def _is_short(self, code: str) -> bool:
        spent = sum(run.seconds for run in self._outcome.runs[code])
        return not self._outcome.time(code).is_bound and spent < REPEAT_SECONDS

    def _time(self, code: str, limit: float) -> None:
        self._outcome.runs[code].append(self._run(code, limit))

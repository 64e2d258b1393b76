"""Finds a program's answer, time and counts in what it prints.

Beside our own lines, it knows those of LEMON's `dimacs-solver`, GLPK's `glpsol` and CS2.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal

_ESCAPES = re.compile(rb"\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b\n]*(?:\x07|\x1b\\)|\(B)")
_BACKLOG = 1 << 25  # bytes that wait for the program's end, so that reading does not slow it
_LONGEST_LINE = 4096
_MOST_COUNTS = 100
_CS2_INFEASIBLE = 2  # it prints the number of an error, and exits with it

_AMOUNT = r"(?:\d{1,400}(?:\.\d*)?|\.\d+)(?:e[-+]?\d{1,4})?"
_SECONDS = r"(?:\d{1,20}(?:\.\d*)?|\.\d+)(?:e-\d{1,3}|e\+?0*\d)?"
_COST = rf"[-+]?{_AMOUNT}"


def plain_text(printed: bytes) -> str:
    """Without the codes that colour a terminal."""
    return _ESCAPES.sub(b"", printed).decode(errors="replace")


@dataclass
class Transcript:
    """What a program has said so far. A later line overrules an earlier one.

    `digits` is how many of the cost's digits count, if the program rounds it. `tick` is the
    step of its clock, if that is known to be coarse.
    """

    cost: Decimal | None = None
    digits: int | None = None
    infeasible: bool = False
    seconds: float | None = None
    tick: float = 0
    counts: dict[str, int | float] = field(default_factory=dict)

    _objective: Decimal | None = None  # GLPK's latest, which need not be the optimum
    _cs2_error: int | None = None
    _answered: bool = False  # by an `s` line, which no other kind of line overrules
    _output: bytearray = field(default_factory=bytearray)
    _errors: bytearray = field(default_factory=bytearray)

    def hear_output(self, chunk: bytes) -> None:
        self._hear(self._output, chunk)

    def hear_errors(self, chunk: bytes) -> None:
        self._hear(self._errors, chunk)

    def finish(self, status: int) -> None:
        """Reads what is left, once the program has ended with this exit status."""
        for backlog in self._errors, self._output:
            self._hear(backlog, b"\n", most=0)
        if self._cs2_error == status == _CS2_INFEASIBLE:
            self._answer()

    def own_seconds(self, whole: float) -> float | None:
        """None if the process took `whole` seconds, and that is the better measure."""
        if self.seconds is None or not self.tick:
            return self.seconds
        rounded_up = whole < self.seconds < whole + self.tick
        return None if self.seconds == 0 or rounded_up else self.seconds

    def _hear(self, backlog: bytearray, chunk: bytes, most: int = _BACKLOG) -> None:
        backlog += chunk
        if len(backlog) > most:
            lines, _, rest = bytes(backlog).rpartition(b"\n")
            backlog[:] = rest[:_LONGEST_LINE]
            for line in _WORTH_READING.findall(plain_text(lines).replace("\r", "\n")):
                self._read(" ".join(line.split()), is_output=backlog is self._output)

    def _read(self, line: str, *, is_output: bool) -> None:
        if is_output and (match := re.fullmatch(rf"s (infeasible|{_COST})", line, re.IGNORECASE)):
            self._answered = False
            self._answer(None if match[1].isalpha() else match[1])
            self._answered = True
        for pattern, act in _LINES:
            if match := pattern.fullmatch(line):
                act(self, *match.groups())

    def _answer(self, cost: str | Decimal | None = None, digits: int | None = None) -> None:
        if not self._answered:
            self.cost = None if cost is None else Decimal(cost)
            self.infeasible, self.digits = cost is None, digits

    def _time(self, seconds: str) -> None:
        self.seconds, self.tick = float(seconds), 0

    def _coarse_time(self, seconds: str) -> None:
        if self.seconds is None or self.tick:
            self.seconds, self.tick = float(seconds), 10.0 ** -len(seconds.partition(".")[2])

    def _count(self, name: str, value: str) -> None:
        name, number = name.replace("-", "_"), float(value)
        if name in self.counts or len(self.counts) < _MOST_COUNTS:
            self.counts[name] = int(Decimal(value)) if number.is_integer() else number

    def _glpk_step(self, objective: str) -> None:
        self._objective = Decimal(objective)

    def _glpk_optimum(self) -> None:
        if self._objective is not None:
            self._answer(self._objective, digits=10)

    def _glpk_solution(self, cost: str) -> None:
        self._answer(cost, digits=15)

    def _cs2_result(self, seconds: str, cost: str) -> None:
        self._coarse_time(seconds)
        self._answer(cost, digits=15)  # it sums in doubles

    def _cs2_failure(self, number: str) -> None:
        self._cs2_error = int(number)


_PATTERNS: dict[str, Callable[..., None]] = {
    rf"c seconds ({_SECONDS})": Transcript._time,
    rf"c count ([a-z][\w-]{{0,40}}) ([-+]?{_SECONDS}|{_AMOUNT})": Transcript._count,
    # LEMON
    rf"Min flow cost: ({_COST})": Transcript._answer,
    r"Feasible flow: not found": Transcript._answer,
    rf"Run NetworkSimplex: .* real: ({_SECONDS})s": Transcript._time,
    # GLPK
    rf"[*~#]? ?\d+: obj = ({_COST}) .*": Transcript._glpk_step,
    r"OPTIMAL (?:LP )?SOLUTION FOUND.*": Transcript._glpk_optimum,
    r"(?:PROBLEM|LP) HAS NO (?:PRIMAL )?FEASIBLE SOLUTION": Transcript._answer,
    rf"s bas \d+ \d+ f f ({_COST})": Transcript._glpk_solution,
    rf"Time used: ({_SECONDS}) secs": Transcript._coarse_time,
    # CS2
    rf"c time: ({_SECONDS}) cost: ({_COST})": Transcript._cs2_result,
    r"Error (\d{1,3})": Transcript._cs2_failure,
}
_LINES = [(re.compile(line, re.IGNORECASE | re.ASCII), act) for line, act in _PATTERNS.items()]
# A quick first look, which passes over the millions of lines of a flow.
_WORTH_READING = re.compile(rf"^[ \t\ufeff]*((?![fpij] )\S.{{0,{_LONGEST_LINE}}})$", re.MULTILINE)

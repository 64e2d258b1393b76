"""The solver under test: runs it on a case, and says what is wrong with its answer."""

import io
import math
import re
import warnings
from dataclasses import dataclass, replace
from enum import StrEnum

from mcfbench.experiments._peers import Claim, PeerFailed, Program, build_of, require
from mcfbench.experiments._stress.case import Case
from mcfbench.experiments._sweep import Code, Crew, File, Run, RunStatus
from mcfbench.solver import InputError, verify
from mcfbench.solver._engines import Stopped

_FLOW_LINE = re.compile(rb"^f(?:[ \t]+-?\d+){3}[ \t\r]*$", re.MULTILINE)
_MOST_OUTPUT = 1 << 26  # bytes that are kept, since a program that hangs may print all the while


class Kind(StrEnum):
    WRONG = "a wrong answer"
    WRONG_FLOW = "a wrong flow"
    CRASH = "a crash"
    HANG = "a hang"


@dataclass(frozen=True)
class Fault:
    """`came` is what the solver did in place of the right answer."""

    kind: Kind
    came: str


class Subject:
    """A program gets the case as it is. Any other code runs in a worker, as it does in a sweep."""

    def __init__(self, code: Code, *, megabytes: float = math.inf, flows: bool = True) -> None:
        require(code.spelling)
        self.code, self._megabytes, self._checks_flows = code, megabytes, flows
        self._crew = Crew()

    def close(self) -> None:
        self._crew.dismiss_idle()

    def fault(self, case: Case, seconds: float) -> Fault | None:
        """Gives None if the solver is right within that time."""
        try:
            if program := Program.spelled(self.code.spelling):
                return self._of_program(replace(program, megabytes=self._megabytes), case, seconds)
            return self._of_code(case, seconds)
        except Stopped:
            return Fault(Kind.HANG, f"no answer within {seconds:g} s")

    def _of_program(self, program: Program, case: Case, seconds: float) -> Fault | None:
        output = bytearray()

        def keep(chunk: bytes) -> None:
            output.extend(chunk if len(output) < _MOST_OUTPUT else b"")

        try:
            claim = replace(program, name="it").claim_on(case.dimacs(), seconds, keep)
        except PeerFailed as error:
            return Fault(Kind.CRASH, str(error))
        if fault := _wrong_answer(case, claim):
            return fault
        is_whole = len(output) < _MOST_OUTPUT
        lines = _FLOW_LINE.findall(output) if self._checks_flows and is_whole else []
        return _wrong_flow(case, lines) if lines and case.is_feasible else None

    def _of_code(self, case: Case, seconds: float) -> Fault | None:
        content = case.dimacs()
        with warnings.catch_warnings(action="ignore"):  # of a case with nothing to send
            run = Run(File.of(io.BytesIO(content)), self.code, 1, seconds, self._megabytes)
        row = self._crew.perform(run, build_of(self.code.spelling), content, bool)
        match row["status"]:
            case RunStatus.TIME_LIMIT:
                raise Stopped
            case RunStatus.WRONG:
                return Fault(Kind.WRONG, row["note"])
            case RunStatus.CRASHED | RunStatus.OUT_OF_MEMORY:
                return Fault(Kind.CRASH, row.get("note", "it ran out of memory"))
        return None


def _wrong_answer(case: Case, claim: Claim) -> Fault | None:
    if claim.cost is None:
        came = str(claim.silence) if claim.silence else "s infeasible"
        return Fault(Kind.WRONG, came) if case.is_feasible else None
    optimum = case.solution.cost
    is_right = optimum is not None and claim.agrees_with(int(optimum))
    return None if is_right else Fault(Kind.WRONG, f"s {claim.cost}")


def _wrong_flow(case: Case, lines: list[bytes]) -> Fault | None:
    try:
        verdict = verify(case.network, io.BytesIO(b"\n".join([*lines, b""])))
    except InputError as error:
        return Fault(Kind.WRONG_FLOW, f"the right cost, but `f` lines that do not fit: {error}")
    came = f"the right cost, but a flow that is {verdict.status}: {verdict.reason}"
    return None if verdict else Fault(Kind.WRONG_FLOW, came)

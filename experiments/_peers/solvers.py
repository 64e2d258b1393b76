"""One way to check and to run any `--algorithm`, ours or a peer's. It imports nothing heavy."""

import math
import time
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from mcfbench.experiments._peers.builds import own_build
from mcfbench.experiments._peers.judge import solve_by_peer
from mcfbench.experiments._peers.library import Library
from mcfbench.experiments._peers.peer import Claim, Peer, Stopwatch
from mcfbench.experiments._peers.program import PROGRAM_PREFIX, Program
from mcfbench.experiments._peers.registry import PEERS
from mcfbench.solver import InputError, Network, Progress, Solution, solve
from mcfbench.solver._core import one_of, problem_of
from mcfbench.solver._engines import watch
from mcfbench.solver._strategy import ALGORITHMS, choose


def names() -> list[str]:
    """Our algorithms, then the peers, installed or not. `program:COMMAND` is also a name."""
    return [*ALGORITHMS, *PEERS]


def is_available(name: str) -> bool:
    try:
        require(name)
    except InputError:
        return False
    return True


def require(name: str) -> None:
    """Raises InputError, saying what to do, unless the name is of something that can run here."""
    if peer := _peer(name):
        peer.require()


def build_of(name: str) -> str:
    """A digest of the code as it is installed here just now."""
    peer = _peer(name)
    return peer.build() if peer else own_build()


def solve_with(
    network: Network,
    algorithm: str | None = None,
    *,
    in_process: bool = False,
    stopwatch: Callable[[], Stopwatch] = Stopwatch,
    memory_limit: float = math.inf,
    on_claim: Callable[[Claim], None] = lambda claim: None,
    max_flow: bool = False,
    surplus: bool = False,
    time_limit: float | None = None,
    progress: Callable[[Progress], None] | None = None,
    **options: Any,
) -> Solution:
    """`solve`, for peers too. `seconds["cpu"]` is the processor time of `seconds["solve"]`.

    Args:
        in_process: Calls a peer's library directly, where nothing can stop it, not in a child
            process. For a caller that is itself killed when it overruns. The time limit then
            applies to the peer's own time alone.
        stopwatch: Makes the clock that a library's solving call runs under.
        memory_limit: The megabytes that a program may take.
        on_claim: Is shown the peer's answer before it is checked.

    Raises:
        Unsupported: The network is beyond the peer's range.
        PeerFailed: The peer crashed, or gave no answer.
        CertificateError: The answer is wrong.
    """
    peer = None if algorithm is None else _peer(algorithm)
    started = time.process_time()
    if peer is None:
        solution = solve(
            network,
            algorithm,
            max_flow=max_flow,
            surplus=surplus,
            time_limit=time_limit,
            progress=progress,
            **options,
        )
    else:
        peer.require()
        _refuse_options(peer, options)
        if isinstance(peer, Library):
            peer = replace(peer, stopwatch=stopwatch)
        elif isinstance(peer, Program):
            peer = replace(peer, megabytes=memory_limit)
        monitor = watch(time_limit, progress)
        problem = problem_of(network, max_flow=max_flow, surplus=surplus)
        solution = solve_by_peer(problem, peer, monitor, on_claim, in_process=in_process)
    # The check keeps one core busy, so its wall time is its processor time.
    cpu = max(time.process_time() - started - solution.seconds["verify"], 0)
    return replace(solution, seconds={**solution.seconds, "cpu": solution.seconds.get("cpu", cpu)})


def _peer(name: str) -> Peer | None:
    if program := Program.spelled(name):
        if program.name in ["", *names()]:
            raise InputError(f"a program needs a name of its own, not {program.name!r}")
        return program
    return PEERS.get(one_of("algorithm", name, [*names(), f"{PROGRAM_PREFIX}COMMAND"]))


def _refuse_options(peer: Peer, options: dict[str, Any]) -> None:
    for option, value in options.items():
        if (option, value) == ("presolve", False):
            continue
        if value is not None and option in ("start", "presolve", "step"):
            raise InputError(f"{option} applies to the built-in algorithms, not to {peer.name}")
        if value is not None and (option, value) != ("threads", 1):
            raise InputError(
                f"{option} applies to {choose(None, [option]).name}, not to {peer.name}"
            )

"""A script that starts a command, measures it, and ends it if mcfbench has gone.

A child's peak memory counts that of the process it was forked from. So the command is forked from
here, a Python that has loaded next to nothing, and not from a process that holds a network.

Arguments: the descriptor of a socket, a file to delete if mcfbench has gone, the executable, and
the command. Two lines go to the socket: the command's process id, and then how it ended.
"""

import _thread
import os
import signal
import sys
import time


def main(line: int, scratch: str, executable: str, command: list[str]) -> None:
    os.set_inheritable(line, False)
    started = time.perf_counter()
    pid = os.fork()
    if pid == 0:
        _become(executable, command)
    _thread.start_new_thread(_end_with_parent, (line, scratch))
    os.write(line, b"%d\n" % pid)
    queued = _queued_seconds(pid)
    _, status, usage = os.wait4(pid, 0)
    wall, cpu = time.perf_counter() - started, usage.ru_utime + usage.ru_stime
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    os.write(line, f"{os.waitstatus_to_exitcode(status)} {wall} {cpu} {peak} {queued}\n".encode())
    _end_with_parent(line, scratch)


def _become(executable: str, command: list[str]) -> None:
    for ignored_by_python in signal.SIGPIPE, signal.SIGXFSZ:
        signal.signal(ignored_by_python, signal.SIG_DFL)
    try:
        os.execv(executable, command)
    except OSError as error:
        os.write(2, f"it cannot be started: {error.strerror}\n".encode())
        os._exit(126)


def _queued_seconds(pid: int) -> float:
    """How long the process waited for a core. Linux tells, after its end and until it is reaped."""
    try:
        os.waitid(os.P_PID, pid, os.WEXITED | os.WNOWAIT)
        return int(os.read(os.open(f"/proc/{pid}/schedstat", os.O_RDONLY), 100).split()[1]) / 1e9
    except (AttributeError, OSError):
        return float("nan")


def _end_with_parent(line: int, scratch: str) -> None:
    """Nothing is ever sent to us, so the read returns only when the other end closes."""
    try:
        os.read(line, 1)
    finally:
        try:
            os.unlink(scratch)  # noqa: PTH108 (pathlib would add to the memory)
        finally:
            os.killpg(0, signal.SIGKILL)


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2], sys.argv[3], sys.argv[4:])

"""Small grids, stand-in programs, and sweeps in processes of their own."""

import csv
import shlex
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

from mcfbench.experiments._sweep import Code

TINY = "p min 3 3\nn 1 3\nn 3 -3\na 1 2 0 4 1\na 1 3 0 1 1\na 2 3 0 4 2\n"
TINY_COST = "7"


def tiny_file(folder, name="tiny.min", text=TINY):
    path = folder / name
    path.write_text(text)
    return str(path)


def program(script, name=None):
    """A code that runs a line of shell."""
    return Code.of(f"{name + '=' if name else ''}program:sh -c {shlex.quote(script)}")


def executable(path, script):
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    return path


def is_running(pid):
    try:
        return "zombie" not in Path(f"/proc/{pid}/status").read_text()
    except OSError:
        return False


def needs(*programs):
    missing = [name for name in programs if shutil.which(name) is None]
    return pytest.mark.skipif(bool(missing), reason=f"needs {', '.join(missing)}")


linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")


def saved_rows(folder, name="runs.csv"):
    """runs.csv, as any other program would read it."""
    path = folder / name
    if not path.exists():
        return []
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)


@contextmanager
def background(*arguments, **options):
    """A Python process, which does not outlast the block."""
    with subprocess.Popen([sys.executable, *map(str, arguments)], **options) as process:
        try:
            yield process
        finally:
            process.kill()


def sweep_process(*arguments, **options):
    """It heeds Ctrl-C even where it would inherit an ignored SIGINT, as in a background job.

    It ignores SIGIO, as all processes do on macOS.
    """
    heed = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    ignore = "signal.signal(signal.SIGIO, signal.SIG_IGN)"
    main = f"{heed}; {ignore}; from mcfbench.cli import main; main()"
    return background("-c", main, "sweep", *arguments, stderr=subprocess.PIPE, text=True, **options)

"""Finds the examples in a page of the docs, and runs them.

A ```python block is a doctest or a script. A ```sh block is commands. A ```console block is
commands after `$ ` with their output, in which `...` stands for any lines, and times may differ.
A block after `<!-- not run: REASON -->` is too long or needs a cluster, and is only parsed.
"""

import doctest
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from mcfbench.cli import main

_BLOCK = re.compile(r"(<!-- not run: .+ -->\n+)?^```(\w*)\n((?s:.*?))^```$", re.MULTILINE)
_TIME = re.compile(r"\d+\.\d{3,4}\b")
_ANSWERED = 0, 3, 4  # optimal, infeasible, unbounded


class Block(NamedTuple):
    language: str
    text: str
    is_run: bool


def blocks(page):
    return [Block(language, text, not mark) for mark, language, text in _BLOCK.findall(page)]


def outside_blocks(page):
    return _BLOCK.sub("", page)


def commands(block):
    """Each command, with the output that the block shows for it, if any."""
    text = block.text.replace("\\\n", "")
    if block.language == "sh":
        return [(line, None) for line in text.splitlines() if line.strip()]
    return [tuple(part.split("\n", 1)) for part in re.split(r"(?m)^\$ ", text)[1:]]


def run(block, names, where):
    if block.language == "python" and block.is_run:
        _run_python(block.text, names, where)
    elif block.language in ("sh", "console"):
        for command, shown in commands(block):
            _run_command(command, shown) if block.is_run else _parse(command)


def _run_python(text, names, where):
    if ">>> " not in text:
        exec(compile(text, where, "exec"), names)
        return
    test, report = doctest.DocTestParser().get_doctest(text, names, where, where, 0), []
    doctest.DocTestRunner(verbose=False).run(test, out=report.append, clear_globs=False)
    assert not report, "".join(report)
    names.update(test.globs)


def _run_command(command, shown):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        ["bash", "-o", "pipefail", "-c", command.removeprefix(".venv/bin/")],
        env=os.environ | {"PATH": path, "COLUMNS": "100"},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=300,
    )
    assert "Traceback" not in done.stdout
    assert shown or done.returncode in _ANSWERED, f"{command}\n{done.stdout}"
    if shown:
        assert is_as_shown(done.stdout, shown), f"{command}\n{done.stdout}"


def is_as_shown(output, shown):
    """Spacing and times aside."""
    output, shown = (" ".join(_TIME.sub("TIME", text).split()) for text in (output, shown))
    pieces = (re.escape(piece.strip()) for piece in shown.split("..."))
    return re.fullmatch(".*".join(pieces), output) is not None


def _parse(command):
    """Raises if one of our commands has an option that does not exist."""
    words = shlex.split(command, comments=True)
    if words[:1] == ["mcfbench"]:
        context = main.make_context("mcfbench", words[1:2])
        subcommand = main.get_command(context, words[1])
        subcommand.make_parser(context).parse_args(words[2:])

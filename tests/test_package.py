"""The top of the package: its names, its version, `python -m`, and shell completion."""

import os
import pydoc
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pytest

import mcfbench
import mcfbench.solver
from support.text import SAMPLE


def python(*arguments, **environment):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(
        command, capture_output=True, text=True, env=os.environ | environment
    ).stdout


def test_it_has_every_public_name_of_the_solver():
    for name in mcfbench.solver.__all__:
        assert getattr(mcfbench, name) is getattr(mcfbench.solver, name)
    assert python("-c", "from mcfbench import *; print(solve.__name__)") == "solve\n"
    with pytest.raises(AttributeError, match="'mcfbench' has no attribute 'slove'"):
        mcfbench.slove  # noqa: B018


@pytest.mark.parametrize("module", [mcfbench, mcfbench.solver])
def test_help_shows_the_names_that_load_late(module):
    text = pydoc.plain(pydoc.render_doc(module))
    assert all(f"\n    {name}(" in text for name in ("assign", "transport", "quickest_flow"))


def test_importing_it_loads_nothing_heavy():
    assert python("-c", "import mcfbench, sys; print('numpy' in sys.modules)") == "False\n"


def test_one_version_stands_everywhere():
    assert mcfbench.__version__ == version("mcfbench")
    citation = (Path(__file__).parents[1] / "CITATION.cff").read_text(encoding="utf-8")
    assert f"\nversion: {mcfbench.__version__}\n" in citation


def test_it_runs_as_a_module():
    assert "355" in python("-m", "mcfbench", "solve", SAMPLE)


@pytest.mark.parametrize(
    ("words", "completions"),
    [
        ("so", ["solve"]),
        ("solve --expl", ["--explain"]),
        ("solve --heuristics lookahead,set", ["lookahead,set-relabel"]),
        ("solve --skip multi", ["multiscale"]),
        ("solve --algorithm lemon-s", ["lemon-simplex"]),
        ("sweep --algorithm auto,rel", ["auto,relaxation"]),
    ],
)
def test_the_shell_completes(words, completions):
    shell = {"COMP_WORDS": f"mcfbench {words}", "COMP_CWORD": str(len(words.split()))}
    lines = python("-m", "mcfbench", _MCFBENCH_COMPLETE="bash_complete", **shell).split()
    assert lines == [f"plain,{each}" for each in completions]

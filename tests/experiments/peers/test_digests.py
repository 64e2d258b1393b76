"""What a build depends on, and what it does not."""

import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

import mcfbench.solver
from mcfbench.experiments._peers import build_of
from support.sweeps import executable


@pytest.mark.parametrize(
    ("command", "code"),
    [
        ("./core {}", "core"),
        ("env A=1 ./core {} log", "core"),
        ("sh -c 'core {} > log'", "core"),
        ("./wrapper", "core"),
        (f"{sys.executable} main.py", "helper.py"),
        (f"{sys.executable} -m main", "helper.py"),
    ],
)
def test_a_build_changes_with_the_code_and_not_with_its_output(
    tmp_path, monkeypatch, command, code
):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=":")
    executable(Path("core"), "echo s 7")
    executable(Path("wrapper"), 'exec "$(dirname "$0")/core" > log')
    Path("main.py").write_text("import helper")
    Path("helper.py").write_text("print('s 7')")
    before = build_of(f"program:{command}")
    Path("log").write_text("s 7")
    Path(code).touch()
    assert build_of(f"named=program:{command}") == before
    Path(code).write_text(Path(code).read_text().replace("7", "17"))
    assert build_of(f"program:{command}") != before


def test_our_build_changes_with_each_file_that_a_solve_runs(tmp_path, monkeypatch):
    root = Path(mcfbench.solver.__file__).parent
    monkeypatch.setattr(mcfbench.solver, "__file__", str(tmp_path / "__init__.py"))
    builds = {build_of("auto")}
    modules = "_core.network _engines.cost_scaling.kernel _presolve _strategy.rules _pipeline"
    for count, module in enumerate(modules.split(), 2):
        copy = tmp_path / Path(find_spec(f"mcfbench.solver.{module}").origin).relative_to(root)
        copy.parent.mkdir(parents=True)
        copy.write_text(module)
        builds |= {build_of("auto"), build_of("network-simplex")}
        assert len(builds) == count

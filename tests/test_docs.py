"""Every example in the docs and the docstrings runs, and gives what it shows."""

import doctest
import inspect
import re
import shutil
import subprocess
import sys
from pathlib import Path

import click
import pytest

import mcfbench
import mcfbench.generators
import mcfbench.ortools
from support import examples
from support.examples import Block

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
PUBLIC = {
    name: getattr(module, name)
    for module in (mcfbench, mcfbench.generators, mcfbench.ortools)
    for name in module.__all__
}
DOCUMENTED = {name: each for name, each in PUBLIC.items() if callable(each)}


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    for folder in "instances", "docs":
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page(page, scratch):
    text, names = page.read_text(encoding="utf-8"), {"__name__": "example"}
    assert not re.findall(r"(?m)^    +(?:\$ )?mcfbench .*", examples.outside_blocks(text))
    for block in examples.blocks(text):
        assert block.language or not re.search(r"(?m)^(\$ )?mcfbench ", block.text), block.text
        examples.run(block, names, page.name)


@pytest.mark.parametrize(
    "name", ["mcfbench", "mcfbench.solver", "mcfbench.generators", *DOCUMENTED]
)
def test_a_docstring_has_examples_that_run(name, scratch):
    thing = DOCUMENTED.get(name) or __import__(name, fromlist=["__doc__"])
    finder = doctest.DocTestFinder(recurse=not inspect.ismodule(thing))
    runner, report = doctest.DocTestRunner(verbose=False), []
    for test in finder.find(thing, name, globs=PUBLIC):
        runner.run(test, out=report.append)
    assert not report, "".join(report)
    assert ">>> " in thing.__doc__


@pytest.mark.parametrize("name", DOCUMENTED)
def test_a_public_name_can_be_looked_into(name):
    thing = DOCUMENTED[name]
    assert f" {name}" in inspect.getsource(thing)
    if inspect.isfunction(thing):
        assert "Returns" in thing.__doc__
    if inspect.isfunction(thing) or thing is mcfbench.Network:
        assert len(str(inspect.signature(thing))) < 1000


def test_the_api_reference_is_that_of_the_docstrings():
    made = subprocess.run([sys.executable, ROOT / "tools/api_reference.py"], capture_output=True)
    assert made.stdout == (ROOT / "docs/api.md").read_bytes(), "run `make docs`"


def test_every_link_leads_somewhere():
    def anchors(page):
        headings = re.findall(r"(?m)^#+ (.*)", examples.outside_blocks(page.read_text("utf-8")))
        return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}

    broken = []
    for page in PAGES:
        for link in re.findall(r"\]\((?!http)([^)]+)\)", page.read_text(encoding="utf-8")):
            file, _, anchor = link.partition("#")
            target = page.parent / file if file else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {link}")
    assert broken == []


@pytest.mark.parametrize(
    "block",
    [
        Block("python", ">>> 1 + 1\n3\n", True),
        Block("sh", "mcfbench solve missing.min\n", True),
        Block("console", "$ mcfbench solve instances/sample.min\n...\ncost 354\n...\n", True),
        Block("sh", "mcfbench sweep --no-such-option\n", False),
    ],
)
def test_a_wrong_example_fails(block, scratch):
    with pytest.raises((AssertionError, click.UsageError)):
        examples.run(block, {}, "test")

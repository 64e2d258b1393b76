import sys

from click.testing import CliRunner

from mcfbench.cli import main
from mcfbench.experiments._peers import names


def rows():
    result = CliRunner().invoke(main, ["algorithms"])
    assert result.exit_code == 0
    return {line.split()[0]: line.strip() for line in result.stdout.splitlines() if line[0] != " "}


def test_lists_every_name():
    listed = rows()
    assert list(listed) == ["name", *names(), "program:COMMAND"]
    assert listed["cost-scaling"].endswith("built in")
    assert listed["networkx"].endswith("installed")


def test_a_missing_peer_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "scipy", None)
    assert rows()["highs"].endswith("pip install scipy")

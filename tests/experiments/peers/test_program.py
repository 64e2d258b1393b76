import os
import select
import shlex
import signal
import subprocess
import sys

import pytest

from mcfbench.experiments._peers import PeerFailed, require, solve_with
from mcfbench.solver import CertificateError, InputError, Network

ONE_ARC = Network([0], [1], [5], [7], [3, -3])
BLOCKED = Network([0], [1], [2], [7], [3, -3])

# Right for any network of one arc with no lower bound.
SOLVER = """
import fileinput
lines = [line.split() for line in fileinput.input()]
assert lines[-1][3] == "0"
print("c a comment")
print("s", int(lines[1][2]) * int(lines[-1][5]))
"""


def program(*words):
    return "program:" + shlex.join(map(str, words))


@pytest.mark.parametrize("arguments", [[], ["{}"]], ids=["standard input", "file"])
def test_a_right_cost_is_accepted(arguments):
    name = program(sys.executable, "-S", "-c", SOLVER, *arguments)
    bounded_below = Network([0], [1], [5], [7], [3, -3], lower=[1])
    solution = solve_with(bounded_below, name)
    assert (solution.cost, solution.verified, solution.algorithm) == (21, True, name)
    assert solution.seconds["cpu"] > 0 and not solution.counts


@pytest.mark.parametrize("cost", ["21", "21.000", "2.1e+01"])
def test_forms_of_the_cost(cost):
    assert solve_with(ONE_ARC, program("echo", "s", cost)).cost == 21


@pytest.mark.parametrize(
    ("network", "answer", "complaint"),
    [
        (ONE_ARC, "20", "cost 20 for a file whose optimum is 21"),
        (ONE_ARC, "infeasible", "but there is one"),
        (BLOCKED, "21", "there is no feasible flow"),
    ],
)
def test_a_wrong_answer_is_caught(network, answer, complaint):
    with pytest.raises(CertificateError, match=complaint):
        solve_with(network, program("echo", "s", answer))


@pytest.mark.parametrize("name", ["program:echo s infeasible", "program:false"])
def test_infeasible(name):
    solution = solve_with(BLOCKED, name)
    assert (solution.status, solution.verified) == ("infeasible", True)


def test_no_answer_is_a_failure_with_the_programs_last_words():
    with pytest.raises(PeerFailed, match="status 3: no licence"):
        solve_with(ONE_ARC, program("sh", "-c", "echo no licence >&2; exit 3"))


def test_no_shell_reads_the_command(tmp_path):
    with pytest.raises(PeerFailed):
        solve_with(ONE_ARC, f"program:echo s 21 > {tmp_path}/out")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("name", "complaint"),
    [("program:", "needs a command"), ("program:'a", "quotation"), ("program:./none", "not found")],
)
def test_bad_commands(name, complaint):
    with pytest.raises(InputError, match=complaint):
        require(name)


@pytest.fixture
def sleeper(tmp_path):
    """A program whose child holds a pipe open, and a way to wait for what that pipe says next."""
    os.mkfifo(tmp_path / "pipe")
    pipe = os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)

    def listen():
        assert select.select([pipe], [], [], 20)[0]
        return os.read(pipe, 100)

    yield program("sh", "-c", '(echo up; sleep 60) > "$0" & wait', tmp_path / "pipe"), listen
    os.close(pipe)


def test_the_time_limit_kills_the_program_and_its_children(sleeper):
    name, listen = sleeper
    assert solve_with(ONE_ARC, name, time_limit=0.5).status == "time-limit"
    assert (listen(), listen()) == (b"up\n", b"")


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_the_program_does_not_outlive_us(sleeper, stop, tmp_path):
    name, listen = sleeper
    script = (
        "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "from mcfbench.experiments._peers import solve_with\n"
        "from mcfbench.solver import Network\n"
        f"solve_with(Network([0], [1], [1], [1], [1, -1]), {name!r})"
    )
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    with subprocess.Popen([sys.executable, "-c", script], env=environment) as caller:
        assert listen() == b"up\n"
        caller.send_signal(stop)
        assert listen() == b""

import os
import select
import shlex
import signal
import subprocess
import sys
import warnings

import pytest

from mcfbench.experiments._peers import PeerFailed, require, solve_with
from mcfbench.solver import CertificateError, InputError, Network
from support.networks import random_network
from support.oracle import expected
from support.sweeps import needs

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
        (ONE_ARC, "20", "cost 20, but the optimum is 21"),
        (ONE_ARC, "infeasible", "but there is one"),
        (BLOCKED, "21", "there is no feasible flow"),
    ],
)
def test_a_wrong_answer_is_caught(network, answer, complaint):
    with pytest.raises(CertificateError, match=complaint):
        solve_with(network, program("echo", "s", answer))


@pytest.mark.parametrize(
    "name",
    ["program:echo s infeasible", "program:true", "program:sh -c 'echo s infeasible; exit 3'"],
)
def test_infeasible(name):
    solution = solve_with(BLOCKED, name)
    assert (solution.status, solution.verified) == ("infeasible", True)


def test_no_answer_is_a_failure_with_the_programs_last_words():
    with pytest.raises(PeerFailed, match="status 3: no licence"):
        solve_with(ONE_ARC, program("sh", "-c", "echo no licence >&2; exit 3"))


@pytest.mark.parametrize("network", [ONE_ARC, BLOCKED], ids=["feasible", "infeasible"])
@pytest.mark.parametrize(
    ("script", "complaint"),
    [
        ("echo oops >&2; kill -SEGV $$", "SIGSEGV.*: oops"),
        ("echo s 21; kill -ABRT $$", "SIGABRT"),
        ("echo s infeasible; exit 139", "status 139"),
        ("exit 1", "status 1"),
        (r"printf '\033[31mred\033[0m\n' >&2; exit 2", "status 2: red$"),
    ],
)
def test_a_crash_is_never_an_answer(network, script, complaint):
    with pytest.raises(PeerFailed, match=complaint):
        solve_with(network, program("sh", "-c", script))


def test_a_wrong_cost_is_told_in_the_users_terms():
    bounded_below = Network([0], [1], [5], [7], [3, -3], lower=[1])
    with pytest.raises(CertificateError, match=r"too high by 1: the optimum is 21$"):
        solve_with(bounded_below, program("echo", "s", 15))


def test_a_named_program_gives_its_own_time_and_counts():
    said = r"c seconds 0.125\nc count pivots 12\n\033[1ms 21\033[0m\r\n"
    solution = solve_with(ONE_ARC, "mine=" + program("printf", said))
    assert (solution.algorithm, solution.counts) == ("mine", {"pivots": 12})
    assert solution.seconds["solve"] == 0.125 != solution.seconds["process"]


@pytest.mark.parametrize(("time", "is_used"), [("0.00", False), ("70.25", True)])
def test_a_program_like_cs2_reads_standard_input_and_prints_no_s_line(time, is_used):
    script = f"grep -q '^p min' && echo 'c time:  {time}  cost:  21'"
    seconds = solve_with(ONE_ARC, program("sh", "-c", script)).seconds
    assert seconds["solve"] == (float(time) if is_used else seconds["process"])


def like_cs2(error, status):
    return program("sh", "-c", f"printf '\\nError {error}\\n' >&2; exit {status}")


def test_error_2_of_cs2_says_infeasible_and_is_checked():
    assert solve_with(BLOCKED, like_cs2(2, 2)).status == "infeasible"
    with pytest.raises(CertificateError, match="but there is one"):
        solve_with(ONE_ARC, like_cs2(2, 2))


@pytest.mark.parametrize(("error", "status"), [(5, 5), (6, 6), (2, 1), (22, 2), ("2: no file", 2)])
def test_any_other_error_is_a_crash(error, status):
    with pytest.raises(PeerFailed, match=f"status {status}: Error {error}"):
        solve_with(BLOCKED, like_cs2(error, status))


@pytest.mark.parametrize(
    "command",
    [
        pytest.param("dimacs-solver -long {}", marks=needs("dimacs-solver")),
        pytest.param("glpsol --mincost {}", marks=needs("glpsol")),
        pytest.param("glpsol --mincost {} --nopresol", marks=needs("glpsol")),
        pytest.param("glpsol --mincost {} --exact", marks=needs("glpsol")),
    ],
)
def test_debians_solvers_are_heard_to_say_infeasible(command):
    claims = []
    assert solve_with(BLOCKED, f"program:{command}", on_claim=claims.append).status == "infeasible"
    assert claims[0].silence is None


def test_the_file_has_a_node_line_and_an_arc_at_node_1(tmp_path):
    circulation = Network([0, 1, 2], [1, 2, 1], [0, 4, 4], [1, -2, 1], [0, 0, 0])
    script = f"cat > {tmp_path}/given; echo s -4"
    assert solve_with(circulation, program("sh", "-c", script)).cost == -4
    lines = [line.split() for line in (tmp_path / "given").read_text().splitlines()]
    assert ["n", "1", "0"] in lines
    assert any(line[0] == "a" and "1" in line[1:3] for line in lines)


@pytest.mark.parametrize(
    "command",
    [
        pytest.param("dimacs-solver -long {}", marks=needs("dimacs-solver")),
        pytest.param("glpsol --mincost {}", marks=needs("glpsol")),
    ],
)
def test_debians_solvers_need_no_wrapper(command):
    for seed in range(12):
        network = random_network(seed)
        with warnings.catch_warnings(action="ignore"):  # of networks that need no solver
            solution = solve_with(network, f"program:{command}")
        assert (solution.status, solution.cost) == expected(network), seed
    large_cost = Network([0], [1], [10**7], [1234567], [7654321, -7654321])
    assert solve_with(large_cost, f"program:{command}").cost == 1234567 * 7654321


@needs("dimacs-solver")
def test_lemon_gives_its_own_time():
    seconds = solve_with(ONE_ARC, "program:dimacs-solver").seconds
    assert 0 < seconds["solve"] < seconds["process"]


def test_no_shell_reads_the_command(tmp_path):
    with pytest.raises(PeerFailed):
        solve_with(ONE_ARC, f"program:echo s 21 > {tmp_path}/out")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("name", "complaint"),
    [
        ("program:", "needs a command"),
        ("program:'a", "quotation"),
        ("program:./none", "not found"),
        ("auto=program:true", "name of its own"),
    ],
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

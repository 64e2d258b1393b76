"""`mcfbench stress`."""

import sys
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from mcfbench.cli._choices import complete_algorithm
from mcfbench.cli._common import (
    FILE,
    Command,
    Exit,
    check_output,
    print_facts,
    printable,
    read_network,
    warn,
)
from mcfbench.cli._constants import constant_options
from mcfbench.cli._progress import ProgressBar

if TYPE_CHECKING:
    from mcfbench.experiments._stress import Case, Finding, Stress
    from mcfbench.experiments._sweep import Code

_MOST_LINES = 24  # of a network that is also printed
_POSITIVE = click.FloatRange(min=0, min_open=True)


class _Features(click.Option):
    """Its help names the features, which are imported only when it is shown."""

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        from mcfbench.experiments._stress import FEATURES

        self.help = f"Leave out what the solver does not claim to handle: {', '.join(FEATURES)}."
        return super().get_help_record(ctx)


def _algorithm_options(command: Command) -> Command:
    for flag in "--skip", "--first-tree", "--pivot", "--order", "--heuristics", "--alpha":
        kind = float if flag == "--alpha" else str
        command = click.option(flag, type=kind, metavar="X", help="As in solve.")(command)
    return command


@click.command()
@click.argument("solver", shell_complete=complete_algorithm)
@click.option(
    "--cases",
    type=click.IntRange(min=1),
    default=500,
    show_default=True,
    metavar="N",
    help="How many networks to try.",
)
@click.option("--seed", default=1, show_default=True, metavar="S", help="Picks the networks.")
@click.option("--without", cls=_Features, multiple=True, metavar="FEATURE,..")
@click.option("--cost-only", is_flag=True, help="Do not check the `f` lines that it prints.")
@click.option(
    "--shrink", type=FILE, metavar="FILE", help="Start from this network, in place of the cases."
)
@click.option(
    "--time-limit",
    type=_POSITIVE,
    default=5,
    show_default=True,
    metavar="S",
    help="Seconds after which a run counts as a hang.",
)
@click.option(
    "--memory-limit",
    type=_POSITIVE,
    default=2000,
    show_default=True,
    metavar="MB",
    help="Megabytes beyond which it counts as a crash.",
)
@click.option(
    "--out",
    type=click.Path(path_type=Path, dir_okay=False),
    default="out/stress.min",
    show_default=True,
    metavar="FILE",
    help="Where to save the smallest network on which it is wrong.",
)
@_algorithm_options
@constant_options
def command(
    solver: str,
    cases: int,
    seed: int,
    without: tuple[str, ...],
    cost_only: bool,
    shrink: str | None,
    time_limit: float,
    memory_limit: float,
    out: Path,
    **options: Any,
) -> None:
    """Test a solver on many small, awkward networks, and shrink the first that it gets wrong.

    SOLVER is 'program:COMMAND', which reads DIMACS and prints `s COST` or `s infeasible`; or a
    name from `mcfbench algorithms`. The exit status is 0 if it was right on every case, and 1
    after a wrong answer, a crash or a hang.

    \b
      mcfbench stress 'program:./mine'
      mcfbench stress 'program:./mine {}' --without lower-bounds,negative-cycles --cases 5000
    """
    from mcfbench.experiments._stress import Case, Stress, Subject, read_features
    from mcfbench.solver._formats import suffix_of

    suffix_of(out, "a network", (), ".min")
    if out.suffix.lower() in (".gz", ".bz2", ".xz"):
        raise click.UsageError(f"the network is saved as plain text, and not as {out.suffix}")
    if not (time_limit > 0 and memory_limit > 0):  # click lets NaN through
        raise click.UsageError("a limit must be a number above 0")
    code, left_out = _code(solver, options), read_features(without)
    with closing(Subject(code, megabytes=memory_limit, flows=not cost_only)) as subject:
        out.parent.mkdir(parents=True, exist_ok=True)
        check_output(str(out), shrink)
        stress = Stress(subject, time_limit, left_out)
        if shrink:
            where, finding = shrink, stress.test(Case.of(read_network(shrink)))
        else:
            with ProgressBar("testing") as bar:
                tried, finding = stress.search(cases, seed, lambda done: bar.update(done / cases))
            where = f"case {tried:,}" if finding else f"{tried:,} case{'s' * (tried > 1)}"
            where += f" of seed {seed}"
        if finding is None:
            click.echo(printable(f"{code.label} is right on {where}"))
            return
        click.echo(printable(f"{code.label}: {finding.fault.kind} on {where}"))
        _show(finding.case, _shrunk(stress, finding, code.label, out), out)
    sys.exit(Exit.FAILED_CHECK)


def _code(solver: str, options: dict[str, Any]) -> "Code":
    from mcfbench.experiments._peers import require
    from mcfbench.experiments._sweep import Code
    from mcfbench.solver._strategy import ALGORITHMS, configure

    require(solver)
    given = {name: value for name, value in options.items() if value is not None}
    if solver in ALGORITHMS:
        configure(solver, **given)  # refuses an option that does not apply
    elif given:
        flag = next(iter(given)).replace("_", "-")
        raise click.UsageError(f"--{flag} applies only to the built-in algorithms")
    return Code.of(solver, **given)


def _shrunk(stress: "Stress", finding: "Finding", solver: str, out: Path) -> "Finding":
    """Saves each step, so that an interruption loses nothing."""
    from itertools import chain

    from mcfbench.solver._formats import whole_file

    try:
        with ProgressBar("shrinking") as bar:
            for smallest in chain([finding], stress.shrink(finding)):
                with whole_file(out) as file:
                    file.write(smallest.dimacs(solver))
                bar.update(None, f"shrinking: {_size(smallest.case)}")
    except KeyboardInterrupt:
        warn(f"the smallest network so far is in {out}")
        raise
    if not stress.test(smallest.case):
        warn("a second run on this network was right, so the fault comes and goes")
    return smallest


def _show(first: "Case", smallest: "Finding", out: Path) -> None:
    from mcfbench.experiments._stress import features_of

    case = smallest.case
    lines = case.dimacs().decode().splitlines()
    click.echo("\n".join(["", *(f"  {line}" for line in lines), ""]) * (len(lines) <= _MOST_LINES))
    print_facts(
        {
            "expected": case.answer,
            "came": smallest.fault.came,
            "it has": ", ".join(features_of(case)) or None,
            "saved": f"{out} ({_size(case)}, shrunk from {_size(first)})",
        }
    )


def _size(case: "Case") -> str:
    counts = {"node": len(case.supply), "arc": len(case.arcs)}
    return " and ".join(f"{count:,} {name}{'s' * (count != 1)}" for name, count in counts.items())

"""`mcfbench sweep`."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from mcfbench.cli._choices import Listing, complete_algorithm
from mcfbench.cli._common import Command, nodes_options, reading_options, table_options
from mcfbench.cli._constants import MEANINGS
from mcfbench.cli._experiment import run_experiment
from mcfbench.cli._running import running_options

if TYPE_CHECKING:
    from mcfbench.experiments._sweep import Experiment


def _listed(
    flag: str, name: str, metavar: str, text: str, read: Callable[[str], Any] = str
) -> Callable[[Any], Any]:
    """An option that takes values joined by commas, and can be given more than once."""

    def split(_context: click.Context, _option: click.Parameter, given: list[str]) -> Any:
        values: list[Any] = []
        for word in (word.strip() for words in given for word in words.split(",")):
            try:
                value = read(word)
            except ValueError:
                raise click.BadParameter(f"cannot read {word!r}. {text}") from None
            values += value if isinstance(value, range) else [value]
        return tuple(values)

    return click.option(
        flag, name, cls=Listing, metavar=metavar, help=text, multiple=True, callback=split
    )


def _size(word: str) -> int:
    from mcfbench.experiments._sweep import read_size

    return read_size(word)


def _span(word: str) -> range:
    from mcfbench.experiments._sweep import read_span

    return read_span(word)


def _constant_lists(command: Command) -> Command:
    for flag, meaning in reversed(MEANINGS.items()):
        name = f"{flag[2:].replace('-', '_')}s"
        command = _listed(flag, name, "X,..", f"Factors on {meaning}.", float)(command)
    return command


_COUNT = click.IntRange(min=1)


@click.command()
@click.argument("files", nargs=-1, metavar="[FILE|DIR]...", type=click.Path(allow_dash=True))
@_listed("--family", "families", "F,..", "Families, from `mcfbench gen --list`.")
@_listed("--n", "sizes", "N,..", "Sizes, such as 1000,2^12.", _size)
@click.option(
    "--seeds", type=_COUNT, metavar="K", help="How many seeds of each size.  [default: 3]"
)
@_listed("--seed", "chosen_seeds", "S,..", "These seeds, in place of the first K.", int)
@_listed("--problem", "problems", "K,..", "Standard NETGEN problems, such as 1-10,16.", _span)
@click.option("--shuffle", is_flag=True, help="Put the nodes and the arcs in a random order.")
@click.option("--reverse", is_flag=True, help="Turn each arc round, and negate each supply.")
@click.option(
    "--algorithm",
    "algorithms",
    multiple=True,
    metavar="A,..",
    shell_complete=complete_algorithm,
    help="Algorithms and peers, from `mcfbench algorithms`, or your own as "
    "'NAME=program:COMMAND'.  [default: cost-scaling]",
)
@click.option(
    "--heuristics",
    cls=Listing,
    multiple=True,
    metavar="H",
    help="One set of heuristics, a preset ({presets}), or `all` for every set. Repeat it to "
    "compare sets.",
)
@_listed("--alpha", "alphas", "X,..", "Scaling factors, such as 2,4,10.", float)
@_listed("--order", "orders", "O,..", "Orders of discharge: {orders}.")
@_constant_lists
@_listed("--pivot", "pivots", "P,..", "Pivot rules of network simplex: {pivots}.")
@_listed("--first-tree", "first_trees", "T,..", "Its first trees: {first_trees}.")
@click.option(
    "--skip",
    "skips",
    cls=Listing,
    multiple=True,
    metavar="RULE,..",
    help="One set of rules for auto to do without, `none`, or `each` for none and then each of "
    "these in turn: {skippable}. Repeat it to compare sets.",
)
@click.option("--repeats", type=_COUNT, default=1, metavar="R", help="Times to do each run.")
@click.option(
    "--repeat-for", type=float, metavar="S", help="Repeat no more once a code has had S seconds."
)
@click.option("--stop-slower", is_flag=True, help="Stop a peer once it is slower than the best.")
@click.option("--pin", is_flag=True, help="Keep each job on a core of its own.")
@click.option("--cpu", is_flag=True, help="Show processor time, for runs on a busy machine.")
@click.option("--time-limit", default=60.0, metavar="S", help="Seconds a run.", show_default=True)
@click.option("--memory-limit", type=float, metavar="MB", help="Megabytes a run.")
@click.option("--baseline", metavar="CODE", help="Give each code's time as a ratio to this one's.")
@click.option(
    "--rerun", multiple=True, metavar="CODE,..", help="Time a code again, as after a rebuild."
)
@click.option(
    "--config",
    type=click.Path(path_type=Path),
    metavar="TOML",
    help="Read the experiment from this file. Other options overrule it.",
)
@running_options("out/sweep", "runs.csv and the plots")
@nodes_options
@table_options
@reading_options
def command(
    config: Path | None, rerun: tuple[str, ...], retry: bool, cpu: bool, **options: Any
) -> None:
    """Time algorithms, heuristics, α and your own programs on many networks.

    Without files or families it takes a few small generated networks. --alpha by itself tries
    each α under a paper's preset, bkv, and under ours, tuned. The files in a DIR are grouped by
    subfolder. Each run is saved as it ends, so the same command resumes. A code runs again once it
    has been rebuilt.

    \b
      mcfbench sweep --alpha 2,4,10,20
      mcfbench sweep --family goto-8 --n 2^10,2^12 --heuristics none --heuristics bkv
      mcfbench sweep roads.min --skip each --baseline auto --repeats 5
      mcfbench sweep roads.min --algorithm cost-scaling,network-simplex --repeats 5
      mcfbench sweep instances/ --algorithm 'mine=program:./mine {}',auto --baseline auto
    """
    experiment = _experiment(config, options)
    run_experiment(
        experiment, _folder(experiment, options["out"]), rerun=rerun, retry=retry, cpu=cpu
    )


def _experiment(config: Path | None, options: dict[str, Any]) -> "Experiment":
    from mcfbench.experiments._sweep import Experiment, read_config

    tables = dict(options.pop("tables"))
    given = {name: value for name, value in options.items() if not _is_default(name)}
    if columns := tables.pop("columns", None):
        given["columns"] = tuple(f"{role}={one}" for role in columns for one in columns[role])
    if sheets := tables.pop("sheet", None):
        given["sheets"] = tuple(sheets)
    given |= tables
    return (read_config(config) if config else Experiment()).overruled(given)


def _folder(experiment: "Experiment", option: Path) -> Path:
    """As seen from the experiment's directory. `--out` starts from the current one."""
    if experiment.out and _is_default("out"):
        return experiment.out
    return option if experiment.directory.samefile(Path()) else option.absolute()


def _is_default(name: str) -> bool:
    context = click.get_current_context()
    return (
        context.get_parameter_source(name) == ParameterSource.DEFAULT or context.params[name] == ()
    )

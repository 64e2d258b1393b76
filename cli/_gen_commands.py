"""The subcommands of `mcfbench gen`. A generator's options come from its fields."""

import textwrap
from dataclasses import fields, replace

import click

from mcfbench.cli._common import target, warn
from mcfbench.generators import DEFAULT_SEEDS, FAMILIES, Family, Generator
from mcfbench.solver import write_dimacs
from mcfbench.solver._core import one_of

DEFAULT_FAMILIES = {"netgen": "netgen-hi", "goto": "goto-8", "gridgraph": "grid-square"}
"""Where each generator gets the parameters that are left out."""

_output_option = click.option(
    "-o",
    "--output",
    type=click.Path(allow_dash=True),
    metavar="FILE",
    help="Write here, not to standard output. The suffixes .gz, .bz2 and .xz compress.",
)


def subcommand(name: str) -> click.Command:
    one_of("generator or family", name, [*DEFAULT_FAMILIES, *FAMILIES])
    if name in DEFAULT_FAMILIES:
        return _generator_command(name, FAMILIES[DEFAULT_FAMILIES[name]])
    return _family_command(FAMILIES[name])


def _family_command(family: Family) -> click.Command:
    numbered = not family.sizes
    size = family.default_size
    seed_default = "the problem's own" if numbered else DEFAULT_SEEDS[0]

    @click.command(family.name, help=f"{family.summary[0].upper()}{family.summary[1:]}.")
    @click.option("--n", type=int, hidden=numbered, help=f"About how many nodes [{size}].")
    @click.option("--problem", type=int, hidden=not numbered, help="1 to 40, or 101 to 150.")
    @click.option("--seed", type=int, help=f"Seed of the random numbers [{seed_default}].")
    @_output_option
    def command(n: int | None, problem: int | None, seed: int | None, output: str | None) -> None:
        generator = family.parameters(n, seed=seed, problem=problem)
        which = f"--problem {problem}" if numbered else f"--n {n or size}"
        _write(generator, f"{family.name} {which} --seed {vars(generator)['seed']}", output)

    return command


def _generator_command(name: str, family: Family) -> click.Command:
    meanings = {field.name: field.metadata["meaning"] for field in fields(family.generator)}
    size_flags = ["--n", "--nodes"] if meanings.pop("nodes", None) else ["--n"]
    text = f"{family.generator.__doc__}\n\nParameters left out are those of {family.name}."

    @click.command(name, help=text)
    @click.option(*size_flags, "n", type=int, help=f"How many nodes [{family.default_size}].")
    @click.option("--params", metavar="LINE", help="The original's input line, in place of --n.")
    @_output_option
    def command(n: int | None, params: str | None, output: str | None, **named: int | None) -> None:
        changes = {key: value for key, value in named.items() if value is not None}
        if params is not None and n is not None:
            raise click.UsageError("--params sets the size, so leave out --n")
        if params is None and changes.keys() == {"problem"}:
            warn("--problem is only a label here; netgen-standard has the standard problems")
        if params is None:
            generator = family.varied(n, **changes)
        else:
            generator = replace(family.generator.from_line(params), **changes)
        _write(generator, f'{name} --params "{generator.line()}"', output)

    for key, meaning in meanings.items():
        command.params.append(click.Option([f"--{key.replace('_', '-')}"], type=int, help=meaning))
    return command


def _write(generator: Generator, arguments: str, output: str | None) -> None:
    values = [f"  {name} = {value}" for name, value in vars(generator).items()]
    lines = textwrap.wrap(f"mcfbench gen {arguments}", 76, break_on_hyphens=False)
    comments = [" \\\n".join(lines), *values]  # continued as a shell continues a command
    write_dimacs(generator.generate(), target(output), comments=comments)

"""`mcfbench gen`: one subcommand for each generator and each family, built when it is named."""

import click

from mcfbench.cli._common import console


class GenGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        from mcfbench.cli._gen_commands import DEFAULT_FAMILIES
        from mcfbench.generators import FAMILIES

        own = [family.name for family in FAMILIES.values() if family.source == "mcfbench"]
        return [*DEFAULT_FAMILIES, *own]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        from mcfbench.cli._gen_commands import subcommand

        return subcommand(cmd_name)


def _list_families(ctx: click.Context, _option: click.Parameter, wanted: bool) -> None:
    if not wanted:
        return
    from rich.table import Column, Table

    from mcfbench.generators import FAMILIES

    names = Column("family", style="bold", no_wrap=True)
    table = Table(names, "networks", "from", "--n", box=None, pad_edge=False)
    for family in FAMILIES.values():
        sizes = f"{family.sizes[0]}..{family.sizes[-1]}" if family.sizes else "--problem K"
        table.add_row(family.name, family.summary, family.source, sizes)
    console().print(table)
    ctx.exit()


@click.group("gen", cls=GenGroup, subcommand_metavar="GENERATOR|FAMILY [ARGS]...")
@click.option(
    "--list",
    is_flag=True,
    expose_value=False,
    callback=_list_families,
    help="List the families.",
)
def command() -> None:
    """Generate a network as a DIMACS file.

    Name a generator below, or a family from --list. Each has its own --help.

    \b
      mcfbench gen netgen --n 8192 -o netgen.min.gz
      mcfbench gen goto --params "256 2048 16384 4096 13502460"
      mcfbench gen grid-long --n 4096 --seed 7
      mcfbench gen netgen-standard --problem 21
    """

"""The command group. A command's module is imported only when that command runs."""

import atexit
import gc
import io
import os
import sys
from importlib import import_module
from typing import Any

import click

from mcfbench.cli._failures import reported

# Each name has a module `_NAME.py` here, which defines `command`.
COMMANDS = [
    "solve",
    "assign",
    "transport",
    "curve",
    "verify",
    "convert",
    "gen",
    "sweep",
    "reproduce",
    "report",
    "compare",
    "stress",
    "quickest",
    "algorithms",
]

_OBJECTS_AT_START = 50_000


class LazyGroup(click.Group):
    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        """As a program. Imports make many objects and no garbage, so searching them is a waste."""
        thresholds = gc.get_threshold()
        gc.set_threshold(_OBJECTS_AT_START)
        atexit.register(gc.freeze)
        try:
            return super().__call__(*args, **kwargs)
        finally:
            gc.set_threshold(*thresholds)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return COMMANDS

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"mcfbench.cli._{cmd_name}").command
        return command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        # Nothing here needs numpy's pool of threads, which costs time and memory on every core.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        if isinstance(sys.stdout, io.TextIOWrapper):  # not every locale has ε and →
            sys.stdout.reconfigure(errors="backslashreplace")
        with reported():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with reported():
            return super().invoke(ctx)


@click.group(cls=LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="mcfbench")
def main() -> None:
    """Solve, generate and benchmark minimum-cost flow problems."""

"""The `mcfbench` command: one module for each subcommand, with options in and text out.

The work is done in the folders below this one. A script that runs inside `reported()` fails as the
command does, with one line and an exit status in place of a traceback.
"""

from mcfbench.cli._failures import reported
from mcfbench.cli._main import main

__all__ = ["main", "reported"]

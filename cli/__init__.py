"""The `mcfbench` command: one module for each subcommand, with options in and text out.

The work is done in the folders below this one. Scripts may borrow the command's manners: its
`ProgressBar`, and `reported()`, which turns an error into one line and an exit status.
"""

from mcfbench.cli._failures import reported
from mcfbench.cli._main import main
from mcfbench.cli._progress import ProgressBar

__all__ = ["ProgressBar", "main", "reported"]

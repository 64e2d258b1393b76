"""The `mcfbench` command."""

from mcfbench.cli._main import main

__all__ = ["main"]

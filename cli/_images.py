"""The option `--plot`."""

from collections.abc import Callable
from pathlib import Path

import click

from mcfbench.cli._common import Command


def plot_option(what: str) -> Callable[[Command], Command]:
    """Gives a command `plot`, to pass to `check_output`."""
    return click.option(
        "--plot",
        type=click.Path(readable=False),
        callback=_image_path,
        metavar="IMAGE",
        help=f"Draw {what}, as a .png or .svg file.",
    )


def _image_path(_context: click.Context, _option: object, path: str | None) -> str | None:
    if path is not None and Path(path).suffix.lower() not in (".png", ".svg"):
        raise click.BadParameter(f"{path!r} must end in .png or .svg")
    return path

"""Help texts and shell completions that name the choices in the registries."""

import re
from collections.abc import Iterable

import click
from click.shell_completion import CompletionItem


class Listing(click.Option):
    """An option whose help has a field such as `{orders}`, and which completes to its names.

    The registries need numpy, so they are imported only when the choices are asked for.
    """

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        fields = {field: ", ".join(names) for field, names in _choices().items()}
        self.help = (self.help or "").format(**fields)
        return super().get_help_record(ctx)

    def shell_complete(self, ctx: click.Context, incomplete: str) -> list[CompletionItem]:
        fields = re.findall(r"{(\w+)}", self.help or "")
        return _completions([name for field in fields for name in _choices()[field]], incomplete)


def complete_algorithm(
    _context: click.Context, _option: click.Parameter, incomplete: str
) -> list[CompletionItem]:
    from mcfbench.experiments._peers import names

    return _completions(names(), incomplete)


def _completions(names: Iterable[str], incomplete: str) -> list[CompletionItem]:
    """Completes the last name of a list with commas."""
    before, comma, begun = incomplete.rpartition(",")
    unique = dict.fromkeys(name for name in names if name.startswith(begun))
    return [CompletionItem(before + comma + name) for name in unique]


def _choices() -> dict[str, Iterable[str]]:
    from mcfbench.solver._engines import FIRST_TREES, HEURISTICS, ORDERS, PIVOTS, PRESETS
    from mcfbench.solver._quickest import DEFAULT_METHOD, METHODS
    from mcfbench.solver._strategy import SKIPPABLE

    return {
        "presets": PRESETS,
        "heuristics": HEURISTICS,
        "orders": ORDERS,
        "pivots": PIVOTS,
        "first_trees": FIRST_TREES,
        "skippable": SKIPPABLE,
        "methods": METHODS,
        "default_method": [DEFAULT_METHOD],
    }

"""Help texts that name the choices in the registries."""

import click


class Listing(click.Option):
    """An option whose help has a field such as `{orders}`.

    The registries need numpy, so they are imported only when this help is shown.
    """

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        from mcfbench.solver._engines import FIRST_TREES, HEURISTICS, ORDERS, PIVOTS, PRESETS
        from mcfbench.solver._quickest import DEFAULT_METHOD, METHODS
        from mcfbench.solver._strategy import SKIPPABLE

        self.help = (self.help or "").format(
            presets=", ".join(PRESETS),
            heuristics=", ".join(HEURISTICS),
            orders=", ".join(ORDERS),
            pivots=", ".join(PIVOTS),
            first_trees=", ".join(FIRST_TREES),
            skippable=", ".join(SKIPPABLE),
            methods=", ".join(METHODS),
            default_method=DEFAULT_METHOD,
        )
        return super().get_help_record(ctx)

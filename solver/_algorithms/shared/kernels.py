"""Calls a kernel in the width of its numbers.

Each kernel is built twice. The narrow build has the name of the `.pyx` file, and the wide one has
`_wide` added.
"""

from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Concatenate, ParamSpec, TypeVar

from mcfbench.solver._algorithms.shared.form import NormalForm
from mcfbench.solver._algorithms.shared.signals import PriceOverflow
from mcfbench.solver._algorithms.shared.width import NARROW
from mcfbench.solver._model import InputError

_WIDE = "_wide"

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def call(
    function: Callable[Concatenate[NormalForm, Arguments], Result],
    form: NormalForm,
    *arguments: Arguments.args,
    **keywords: Arguments.kwargs,
) -> Result:
    """Runs a function of a narrow kernel, or its wide twin if the form or its prices need that."""
    if form.width is NARROW:
        try:
            return function(form, *arguments, **keywords)
        except PriceOverflow:
            form = form.widened()
    twin: Callable[..., Result] = getattr(
        import_module(function.__module__ + _WIDE), function.__name__
    )
    try:
        return twin(form, *arguments, **keywords)
    except PriceOverflow:
        raise InputError("prices need more than 128 bits; scale the costs down") from None


def load_wide_kernels() -> None:
    """They load on first use, which a caller who times a solve may not want to count."""
    package, folder = __name__.rsplit(".", 2)[0], Path(__file__).parents[1]
    for module in folder.glob(f"*/*{_WIDE}.*"):
        import_module(f"{package}.{module.parent.name}.{module.name.split('.')[0]}")

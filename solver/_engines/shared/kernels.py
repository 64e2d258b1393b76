"""Calls a kernel in the width of its numbers.

Each kernel is built twice. The narrow build has the name of the `.pyx` file, and the wide one has
`_wide` added.
"""

from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any, Concatenate, ParamSpec, TypeVar

from mcfbench.solver._core import InputError
from mcfbench.solver._engines.shared.form import Form
from mcfbench.solver._engines.shared.signals import PriceOverflow
from mcfbench.solver._engines.shared.width import NARROW

_WIDE = "_wide"

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
Function = TypeVar("Function", bound=Callable[..., Any])


def call(
    function: Callable[Concatenate[Form, Arguments], Result],
    form: Form,
    *arguments: Arguments.args,
    **keywords: Arguments.kwargs,
) -> Result:
    """Runs a function of a narrow kernel, or its wide twin if the form or its prices need that."""
    if form.width is NARROW:
        try:
            return function(form, *arguments, **keywords)
        except PriceOverflow:
            form = form.widened()
    try:
        return wide_twin(function)(form, *arguments, **keywords)
    except PriceOverflow:
        raise out_of_range() from None


def wide_twin(function: Function) -> Function:
    twin: Function = getattr(import_module(function.__module__ + _WIDE), function.__name__)
    return twin


def out_of_range() -> InputError:
    return InputError("prices need more than 128 bits; scale the costs down")


def load_wide_kernels() -> None:
    """They load on first use, which a caller who times a solve may not want to count."""
    package, folder = __name__.rsplit(".", 3)[0], Path(__file__).parents[2]
    for module in folder.glob(f"*/*/*{_WIDE}.*"):
        parts = *module.parent.relative_to(folder).parts, module.name.split(".")[0]
        import_module(".".join([package, *parts]))

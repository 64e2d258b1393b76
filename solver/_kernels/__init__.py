"""The compiled algorithms. Each `.pyx` here is built twice, once for each number width."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from mcfbench.solver._errors import InputError, PriceOverflow
from mcfbench.solver._normal_form import NormalForm
from mcfbench.solver._width import NARROW


def call(kernel: str, function: str, form: NormalForm, *arguments: object) -> Any:
    """Runs `function(form, *arguments)` of a kernel, again in the wide width if prices need it."""
    compiled: Callable[..., Any] = getattr(
        import_module(f"{__name__}.{kernel}_{form.width.name}"), function
    )
    try:
        return compiled(form, *arguments)
    except PriceOverflow:
        if form.width != NARROW:
            raise InputError("prices need more than 128 bits; scale the costs down") from None
    return call(kernel, function, form.widened(), *arguments)

"""From numbers of any kind to the integer fields of a network, new or changed."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from mcfbench.solver._core import arrays
from mcfbench.solver._core.decimals import Decimals
from mcfbench.solver._core.errors import InputError
from mcfbench.solver._core.exact import INT64_MAX
from mcfbench.solver._core.no_limit import still_unlimited
from mcfbench.solver._core.rounding import Rounding, scale_amounts, scale_costs

if TYPE_CHECKING:
    from mcfbench.solver._core.network import Network

Fields = dict[str, Any]  # by the names of a network's attributes

_AMOUNTS = ("supply", "lower", "capacity")


def converted(given: Fields) -> Fields:
    """The given values count units of the given digits, to which scaling may add more."""
    supply = arrays.numbers("supply", given["supply"])
    n = len(supply.values)
    tail = arrays.nodes("tail", given["tail"], n)
    m = len(tail)
    head = arrays.nodes("head", given["head"], n, m)
    capacity, unlimited = arrays.capacities(given["capacity"], given["unlimited"], m)
    cost = arrays.numbers("cost", given["cost"], m)
    lower = Decimals.scaled(arrays.zeros(m))
    if given["lower"] is not None:
        lower = arrays.numbers("lower", given["lower"], m)

    scaled, flow_digits, changes = scale_amounts(supply, lower, capacity)
    scaled["cost"], cost_digits, changes["cost"] = scale_costs(cost)
    if unlimited.any():
        scaled["capacity"] = np.where(unlimited, INT64_MAX, scaled["capacity"])
    fields = given | scaled | {"tail": tail, "head": head, "unlimited": unlimited}
    fields["cost_digits"] += cost_digits
    fields["flow_digits"] += flow_digits
    if cost_digits or flow_digits:
        fields["_scaled_for_user"] = ("cost",) * bool(cost_digits) + _AMOUNTS * bool(flow_digits)
    if any(changes.values()):
        account = asdict(given.get("_rounding") or Rounding())
        for name, change in changes.items():
            account[name] += change * 10.0 ** -given[_digits_of(name)]
        fields.update(_rounding=Rounding(**account), _is_rounded_by_request=False)
    return fields


def in_users_units(network: "Network", changed: Fields) -> Fields:
    """What to convert for `Network.replace`."""
    for name, values in changed.items():
        if values is getattr(network, name) and getattr(network, _digits_of(name)):
            raise InputError(f"replace takes the user's units, but network.{name} is scaled")
    given = (
        network.__getstate__()
        | changed
        | {"cost_digits": 0, "flow_digits": 0, "_scaled_for_user": ()}
    )
    if "supply" in changed:
        given["supply"] = arrays.numbers("supply", changed["supply"], network.n)
    if "capacity" in changed:
        given["unlimited"] = still_unlimited(network.unlimited, changed["capacity"])
    kept = [name for name in ("cost", *_AMOUNTS) if name not in changed]
    for name in kept:
        given[name] = _column(network, name, getattr(network, _digits_of(name)))
    return given | _account(network, kept)


def inherited(original: "Network", given: Fields) -> Fields:
    """What to convert for `dataclasses.replace`. New capacities overrule the old mask."""
    kept = [name for name in ("cost", *_AMOUNTS) if given[name] is getattr(original, name)]
    for name in original._scaled_for_user:
        if name not in kept and given[_digits_of(name)] == getattr(original, _digits_of(name)):
            raise InputError(f"this network's {name} is scaled; change it with network.replace")
    unlimited: ArrayLike | None = given["unlimited"]
    if unlimited is original.unlimited and "capacity" not in kept:
        unlimited = still_unlimited(original.unlimited, given["capacity"])
    elif unlimited is not original.unlimited and "capacity" in kept:
        kept.remove("capacity")
    columns = {name: _column(original, name, 0) for name in kept}
    return (
        original.__getstate__()
        | given
        | columns
        | _account(original, kept)
        | {"unlimited": unlimited}
    )


def _digits_of(name: str) -> str:
    return "cost_digits" if name == "cost" else "flow_digits"


def _column(network: "Network", name: str, digits: int) -> Decimals:
    values = getattr(network, name)
    if name == "capacity" and network.unlimited.any():
        values = np.where(network.unlimited, 0, values)
    return Decimals.scaled(values, digits)


def _account(network: "Network", kept: list[str]) -> Fields:
    """The rounding of the columns that a copy keeps."""
    changes = {name: getattr(network.rounding, name, 0) for name in kept}
    return {"_rounding": Rounding(**changes) if any(changes.values()) else None}

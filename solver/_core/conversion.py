"""From numbers of any kind to the integer fields of a network, new or changed."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from mcfbench.solver._core import arrays
from mcfbench.solver._core.decimals import Decimals
from mcfbench.solver._core.errors import InputError
from mcfbench.solver._core.exact import INT64_MAX
from mcfbench.solver._core.extensions import EXTENSIONS
from mcfbench.solver._core.no_limit import still_unlimited
from mcfbench.solver._core.rounding import Rounding, scale_amounts, scale_costs
from mcfbench.solver._core.user_tables import TABLES

if TYPE_CHECKING:
    from mcfbench.solver._core.network import Network

Fields = dict[str, Any]  # by the names of a network's attributes

COSTS = ("cost", "reverse_cost", "node_cost", "quadratic")
_LIMITS = ("reverse_capacity", "node_capacity")  # 2**63 − 1 is no limit, with no mask to say so
AMOUNTS = ("supply", "lower", "capacity", *_LIMITS)


def converted(given: Fields) -> Fields:
    """The given values count units of the given digits, to which scaling may add more."""
    arrays.require_fewer(given["supply"], given["tail"])
    supply = arrays.numbers("supply", given["supply"])
    n = len(supply.values)
    tail = arrays.nodes("tail", given["tail"], n)
    m = len(tail)
    head = arrays.nodes("head", given["head"], n, m)
    lengths = {
        name: n if name.startswith("node_") else m
        for name in (*COSTS, *_LIMITS)
        if name == "cost" or given.get(name) is not None
    }
    amounts, no_limit = {"supply": supply, "lower": Decimals.scaled(arrays.zeros(m))}, {}
    amounts["capacity"], unlimited = arrays.capacities(given["capacity"], given["unlimited"], m)
    costs = {
        name: arrays.numbers(name, given[name], lengths[name]) for name in COSTS if name in lengths
    }
    if given["lower"] is not None:
        amounts["lower"] = arrays.numbers("lower", given["lower"], m)
    for name in filter(lengths.__contains__, _LIMITS):
        amounts[name], no_limit[name] = arrays.limits(name, given[name], lengths[name])

    scaled, flow_digits, changes = scale_amounts(amounts)
    scaled_costs, cost_digits, cost_changes = scale_costs(costs)
    for name, mask in (no_limit | {"capacity": unlimited}).items():
        if mask.any():
            scaled[name] = np.where(mask, INT64_MAX, scaled[name])
    fields = given | scaled | scaled_costs | {"tail": tail, "head": head, "unlimited": unlimited}
    fields["cost_digits"] += cost_digits
    fields["flow_digits"] += flow_digits
    if cost_digits or flow_digits:
        fields["_scaled_for_user"] = (*costs,) * bool(cost_digits) + (*amounts,) * bool(flow_digits)
    return _without_unused(fields) | _new_account(given, changes | cost_changes)


def in_users_units(network: "Network", changed: Fields) -> Fields:
    """What to convert for `Network.replace`."""
    for name in filter(changed.__contains__, (*COSTS, *AMOUNTS)):
        if changed[name] is getattr(network, name) and getattr(network, digits_of(name)):
            raise InputError(f"replace takes the user's units, but network.{name} is scaled")
    given = (
        network.__getstate__()
        | changed
        | {"cost_digits": 0, "flow_digits": 0, "_scaled_for_user": ()}
    )
    given.pop("_flow_step", None)  # it counts the old units
    if "supply" in changed:
        given.pop("_has_made_up_supplies", None)
        given["supply"] = arrays.numbers("supply", changed["supply"], network.n)
    if "capacity" in changed:
        given["unlimited"] = still_unlimited(network.unlimited, changed["capacity"])
    if "reverse_capacity" in changed and "undirected" not in changed:
        given["undirected"] = None
    kept = [name for name in _columns_of(network) if name not in changed]
    for name in kept:
        given[name] = _column(network, name, getattr(network, digits_of(name)))
    return given | _account(network, kept)


def inherited(original: "Network", given: Fields) -> Fields:
    """What to convert for `dataclasses.replace`. New capacities overrule the old mask."""
    kept = [name for name in _columns_of(original) if given[name] is getattr(original, name)]
    for name in original._scaled_for_user:
        if name not in kept and given[digits_of(name)] == getattr(original, digits_of(name)):
            raise InputError(f"this network's {name} is scaled; change it with network.replace")
    unlimited: ArrayLike | None = given["unlimited"]
    if unlimited is original.unlimited and "capacity" not in kept:
        unlimited = still_unlimited(original.unlimited, given["capacity"])
    elif unlimited is not original.unlimited and "capacity" in kept:
        kept.remove("capacity")
    columns = {name: _column(original, name, 0) for name in kept}
    state = {name: value for name, value in original.__getstate__().items() if name not in TABLES}
    return state | given | columns | _account(original, kept) | {"unlimited": unlimited}


def digits_of(name: str) -> str:
    return "cost_digits" if name in COSTS else "flow_digits"


def _columns_of(network: "Network") -> list[str]:
    return [name for name in (*COSTS, *AMOUNTS) if getattr(network, name) is not None]


def _column(network: "Network", name: str, digits: int) -> Decimals:
    values = getattr(network, name)
    if name == "capacity" and network.unlimited.any():
        values = np.where(network.unlimited, 0, values)
    if name in _LIMITS:
        return Decimals(values, np.where(values == INT64_MAX, 0, digits).astype(np.int16))
    return Decimals.scaled(values, digits)


def _without_unused(fields: Fields) -> Fields:
    """Settles which arcs are undirected, and leaves out each extension that changes nothing."""
    if fields.keys().isdisjoint(EXTENSIONS):
        return fields
    edges, has_two_limits = fields.get("undirected"), fields.get("reverse_capacity") is not None
    if edges is None or edges is False:
        edges = fields.get("reverse_cost") is not None and not has_two_limits
    edges = fields["undirected"] = arrays.flags("undirected", edges, len(fields["tail"]))
    if has_two_limits and edges.any():
        raise InputError("an undirected edge has one capacity, so reverse_capacity does not apply")
    if not (has_two_limits or edges.any()):
        fields["reverse_cost"] = None
    idle = {"undirected": False, "node_capacity": INT64_MAX, "node_cost": 0}
    for name in EXTENSIONS:
        values = fields.get(name)
        if values is None or (name in idle and (values == idle[name]).all()):
            fields.pop(name, None)
    return fields


def _kind(name: str) -> str:
    """The field of `Rounding` that speaks for a column."""
    return "cost" if name in COSTS else "capacity" if name in _LIMITS else name


def _new_account(given: Fields, changes: dict[str, float]) -> Fields:
    """The rounding so far, with that of this conversion."""
    if not any(changes.values()):
        return {}
    before = asdict(given.get("_rounding") or Rounding())
    account = dict(before)
    for name, change in changes.items():
        kind = _kind(name)
        account[kind] = max(account[kind], before[kind] + change * 10.0 ** -given[digits_of(name)])
    return {"_rounding": Rounding(**account), "_is_rounded_by_request": False}


def _account(network: "Network", kept: list[str]) -> Fields:
    """The rounding of the columns that a copy keeps."""
    changes = {kind: getattr(network.rounding, kind, 0) for kind in map(_kind, kept)}
    return {"_rounding": Rounding(**changes) if any(changes.values()) else None}

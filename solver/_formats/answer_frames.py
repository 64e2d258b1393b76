"""A network and its answer as data frames: the user's own index and columns, and then ours."""

from collections.abc import Hashable, Mapping
from html import escape
from typing import Any

import numpy as np
import pandas as pd

from mcfbench.solver._core import (
    InputError,
    Integers,
    Network,
    Solution,
    UserTable,
    as_floats,
    backward_terms,
    compact,
    magnitude,
    marginal_costs,
    node_labels,
    node_terms,
    own_supplies,
    plain,
    tables_of,
    throughput,
    with_room,
)

Columns = dict[Hashable, Any]

_NO_TABLE = UserTable({}, {})
_ROWS_SHOWN = 10


def arc_frame(network: Network, solution: Solution | None = None) -> pd.DataFrame:
    """Gives a row for each arc. A solution must have a flow, in this network's units."""
    table = tables_of(network)[0] or _NO_TABLE
    in_use: dict[str, Any] = {
        "from": True,
        "to": True,
        "lower": network.lower.any(),
        "capacity": table is _NO_TABLE or not network.unlimited.all(),
        "cost": table is _NO_TABLE or network.cost.any(),
    }
    for role in "undirected", "reverse_capacity", "reverse_cost", "quadratic":
        in_use[role] = getattr(network, role) is not None
    in_use["undirected"] &= table is _NO_TABLE
    columns = dict(table.columns)
    for role, heading in table.roles.items():
        if heading in columns and columns[heading] is None:
            columns[heading] = _arc_column(network, role)
    unnamed = [role for role, is_used in in_use.items() if is_used and role not in table.roles]
    ours = {role: _arc_column(network, role) for role in unnamed}
    if solution is not None:
        flow, potential = solution.flow, solution.potential
        assert flow is not None
        reduced = (
            None if potential is None else marginal_costs(network, flow, potential, solution.toll)
        )
        ours["flow"] = _measured(flow, network.flow_digits)
        ours["reduced_cost"] = _measured(reduced, network.cost_digits)
    index = pd.RangeIndex(network.m) if table.index is None else table.index
    return _frame(columns, ours, index)


def node_frame(network: Network, solution: Solution | None = None) -> pd.DataFrame:
    """Gives a row for each node, under its name."""
    table, terms = tables_of(network)[1] or _NO_TABLE, node_terms(network)
    supply, digits = own_supplies(network), network.flow_digits
    supply = with_room(supply, magnitude(supply))
    is_parted = {"supply", "demand"} <= table.roles.keys()
    known = {
        "supply": _given(np.maximum(supply, 0) if is_parted else supply, digits),
        "demand": _given(np.maximum(-supply, 0) if is_parted else -supply, digits),
        "node_capacity": _given(terms.capacity, digits, terms.unlimited),
        "node_cost": _given(terms.cost, network.cost_digits),
    }
    columns, name = dict(table.columns), table.roles.get("node", "node")
    columns.pop(name, None)
    columns |= {heading: known[role] for role, heading in table.roles.items() if role in known}
    ours = {
        role: known[role]
        for role in ("node_capacity", "node_cost")
        if getattr(network, role) is not None and role not in table.roles
    }
    has_supplies = not table.roles.keys().isdisjoint(["supply", "demand"])
    if table.roles.get("supply") != "supply" and not (has_supplies and solution is None):
        ours = {"supply": _given(supply, digits)} | ours
    if solution is not None:
        ours |= _node_answers(network, solution)
    return _frame(columns, ours, pd.Index(node_names(network), name=name, tupleize_cols=False))


def solution_html(network: Network | None, solution: Solution) -> str:
    """Gives the outcome and the first arcs with flow. No text of the user's is read as markup."""
    numbers = {"flow value": solution.flow_value, "cost": solution.cost}
    facts = [f"{name} {plain(value)}" for name, value in numbers.items() if value is not None]
    facts += ["verified"] * solution.verified + [solution.reason or solution.algorithm]
    parts = [f"<p><b>{escape(solution.status)}</b>: {escape(', '.join(facts))}</p>"]
    if network is not None and solution.flow is not None:
        used = np.flatnonzero(solution.flow)
        parts.append(arc_frame(network, solution).iloc[used[:_ROWS_SHOWN]].to_html(border=0))
        shown = f"the first {_ROWS_SHOWN} of " * (len(used) > _ROWS_SHOWN)
        parts.append(f"<p>Arcs with flow: {shown}{len(used):,}. <code>.arcs</code> has all.</p>")
    # The classes keep a notebook from setting the text between two dollar signs as a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def in_order(network: Network, role: str, values: Any) -> Any:
    """Gives new values for a role in the network's order, if they are a Series with its labels.

    A blank in such a Series is no limit, as in a table. Row numbers are positions, not labels.
    """
    if not isinstance(values, pd.Series):
        return values
    if "capacity" in role and values.hasnans:
        values = (values if values.dtype.kind == "f" else values.astype(object)).fillna(np.inf)
    table, given = tables_of(network)[0], values.index
    if role == "supply" or role.startswith("node_"):
        labels = None if network.node_names is None else pd.Index(node_names(network))
    else:
        labels = None if table is None or table.index is None else pd.Index(table.index)
    if labels is None or given.equals(labels) or given.equals(pd.RangeIndex(len(given))):
        return values
    is_known = given.to_flat_index().isin(labels.to_flat_index())
    if is_known.all() and given.is_unique and labels.is_unique and len(given) == len(labels):
        return values.iloc[given.to_flat_index().get_indexer(labels.to_flat_index())]
    if is_known.any() and len(given) == len(labels) and given.dtype.kind not in "iu":
        odd = given[is_known.argmin() if not is_known.all() else given.duplicated().argmax()]
        raise InputError(f"{role} has the label {odd!r}, which fits no one row of the network")
    return values


def node_names(network: Network) -> Any:
    """Gives the nodes' names as a pandas array, in which each keeps its type."""
    labels = node_labels(network, np.arange(network.n))
    is_mixed = len(set(map(type, labels))) > 1
    return pd.Series(labels, dtype=object if is_mixed else None).array


def _arc_column(network: Network, role: str) -> Any:
    if role in ("from", "to"):
        return node_names(network)[network.tail if role == "from" else network.head]
    if role.startswith("reverse_"):
        backward = backward_terms(network)
        if role == "reverse_cost":
            return _given(backward.cost, network.cost_digits)
        return _given(backward.capacity, network.flow_digits, backward.unlimited)
    values = getattr(network, role)
    if values is None or role == "undirected":
        return 0 if values is None else values
    if role == "capacity":
        return _given(values, network.flow_digits, network.unlimited)
    return _given(values, network.flow_digits if role == "lower" else network.cost_digits)


def _node_answers(network: Network, solution: Solution) -> Mapping[str, Any]:
    assert solution.flow is not None
    flow = with_room(solution.flow, 2 * magnitude(solution.flow) * network.m)
    sent = np.zeros(network.n, flow.dtype)
    np.add.at(sent, network.tail, flow)
    np.subtract.at(sent, network.head, flow)
    answers = {
        "net_outflow": _measured(compact(sent), network.flow_digits),
        "potential": _measured(solution.potential, network.cost_digits),
    }
    if not (network.node_capacity is network.node_cost is None):
        answers["throughput"] = _measured(throughput(network, flow), network.flow_digits)
        answers["toll"] = _measured(solution.toll, network.cost_digits)
    return answers


def _measured(values: Integers | None, digits: int) -> Any:
    """Whole units stay integers, and decimals become the nearest floats."""
    return np.nan if values is None else as_floats(values, digits) if digits else values


def _given(values: Integers, digits: int, unlimited: Any = False) -> Any:
    """Likewise, but whole numbers stay integers even if another column has decimals."""
    values = with_room(np.where(unlimited, 0, values), max(magnitude(values), 10**digits))
    is_whole = not (values % 10**digits).any()
    numbers = compact(values // 10**digits) if is_whole else as_floats(values, digits)
    if not np.any(unlimited):
        return numbers
    is_wide = is_whole and magnitude(numbers) > 2**53
    return np.where(unlimited, np.inf, numbers.astype(object if is_wide else float))


def _frame(theirs: Columns, ours: Mapping[str, Any], index: Any) -> pd.DataFrame:
    """A column of the user's that has the heading of one of ours gets `given_` before it."""
    columns: Columns = {}
    for heading, values in theirs.items():
        while heading in ours or heading in columns:
            heading = f"given_{heading}"
        columns[heading] = values
    return pd.DataFrame(columns | dict(ours), index=index, copy=True)

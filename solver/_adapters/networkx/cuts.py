"""NetworkX's four functions for maximum flow and minimum cut. Its documentation is theirs."""

from collections.abc import Hashable
from typing import Any

import networkx as nx

from mcfbench.solver._adapters.networkx.flows import check_terminals, forget_conversion
from mcfbench.solver._adapters.networkx.problem import FlowDict, GraphCut


def maximum_flow(
    flowG: Any,
    _s: Hashable,
    _t: Hashable,
    capacity: str = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> tuple[Any, FlowDict]:
    cut = _solved(flowG, _s, _t, capacity, flow_func, kwargs)
    return cut.value(), cut.flow_dict(cut.flow)


def maximum_flow_value(
    flowG: Any,
    _s: Hashable,
    _t: Hashable,
    capacity: str = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> Any:
    return _solved(flowG, _s, _t, capacity, flow_func, kwargs).value()


def minimum_cut(
    flowG: Any,
    _s: Hashable,
    _t: Hashable,
    capacity: str = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> tuple[Any, tuple[set[Hashable], set[Hashable]]]:
    cut = _solved(flowG, _s, _t, capacity, flow_func, kwargs)
    sink_side = cut.sink_side()
    return cut.value(), (set(flowG) - sink_side, sink_side)


minimum_cut_value = maximum_flow_value


def _solved(
    graph: Any,
    source: Hashable,
    sink: Hashable,
    capacity: str,
    method: Any,
    options: dict[str, Any],
) -> GraphCut:
    forget_conversion(graph)
    if method is None and options:
        raise nx.NetworkXError(
            "You have to explicitly set a flow_func if you need to pass parameters via kwargs."
        )
    if method is not None:
        if not callable(method):
            raise nx.NetworkXError("flow_func has to be callable.")
        raise NotImplementedError("flow_func asks for an algorithm of NetworkX's own")
    check_terminals(graph, source, sink)
    return GraphCut(graph, capacity, source, sink)

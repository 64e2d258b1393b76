"""The registry of methods, which the command line, the tests and the benchmark all read."""

from collections.abc import Callable

from mcfbench.solver import _kernels
from mcfbench.solver._monitor import Monitor
from mcfbench.solver._quickest.instance import Instance
from mcfbench.solver._quickest.newton import newton
from mcfbench.solver._quickest.parametric import Optimum

Method = Callable[[Instance, Monitor], Optimum]
"""Finds the static flow of a quickest flow, for a positive amount and a sink within reach."""


def _compiled(function: str, *, with_bypass: bool) -> Method:
    def run(instance: Instance, monitor: Monitor) -> Optimum:
        arcs, ends = instance.arcs, (instance.source, instance.sink)
        if with_bypass:
            arcs = arcs.plus(*ends, capacity=arcs.most_flow(*ends), time=0)
        flow, potential = _kernels.call(
            "quickest", function, arcs.form(), monitor, *ends, instance.amount
        )
        return Optimum(flow[: len(instance.original)], potential)

    return run


METHODS: dict[str, Method] = {
    "newton": newton,
    "push-relabel": _compiled("push_relabel", with_bypass=True),
    "cancel-and-tighten": _compiled("cancel_and_tighten", with_bypass=True),
    "ssp": _compiled("ssp", with_bypass=False),
}
DEFAULT_METHOD = "newton"

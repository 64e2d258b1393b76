"""The registry of methods, which the command line, the tests and the benchmark all read."""

from collections.abc import Callable

from mcfbench.solver._core import Integers
from mcfbench.solver._engines import Monitor, call
from mcfbench.solver._quickest import kernel
from mcfbench.solver._quickest.instance import Instance
from mcfbench.solver._quickest.newton import newton
from mcfbench.solver._quickest.parametric import Optimum

Method = Callable[[Instance, Monitor], Optimum]
"""Finds the static flow of a quickest flow, for a positive amount and a sink within reach."""


def _compiled(function: Callable[..., tuple[Integers, Integers]], *, with_bypass: bool) -> Method:
    def run(instance: Instance, monitor: Monitor) -> Optimum:
        arcs, terminals = instance.arcs, (instance.source, instance.sink)
        if with_bypass:
            arcs = arcs.plus(*terminals, capacities=[arcs.most_flow(*terminals)], times=[0])
        flow, potential = call(function, arcs.form(), monitor, *terminals, instance.amount)
        return Optimum(flow[: len(instance.original)], potential)

    return run


METHODS: dict[str, Method] = {
    "newton": newton,
    "push-relabel": _compiled(kernel.push_relabel, with_bypass=True),
    "cancel-and-tighten": _compiled(kernel.cancel_and_tighten, with_bypass=True),
    "ssp": _compiled(kernel.ssp, with_bypass=False),
}
DEFAULT_METHOD = "newton"

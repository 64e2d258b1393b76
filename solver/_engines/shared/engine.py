"""An engine is one algorithm with its state: it loads a form, runs for a budget, and goes on."""

from collections.abc import Callable, Generator

from mcfbench.solver._core import Answer, Integers, Start
from mcfbench.solver._engines.shared.form import Form
from mcfbench.solver._engines.shared.kernels import out_of_range, wide_twin
from mcfbench.solver._engines.shared.monitor import Budget, Monitor
from mcfbench.solver._engines.shared.settings import Settings
from mcfbench.solver._engines.shared.signals import PriceOverflow
from mcfbench.solver._engines.shared.width import NARROW

State = tuple[Integers, Integers]  # a flow and potentials
Steps = Generator[Callable[[], State], None, State]

Kernel = Callable[[Form, Settings, Monitor], Steps]
"""A generator that solves a form, or raises Infeasible.

When `monitor.budget` tells it to pause, it yields a function that gives its state so far.
"""

Method = Callable[[Form, Settings, Monitor], Answer]
"""Solves a form to the end, or raises Infeasible or Stopped."""


class Engine:
    """A kernel at work on a form. Its counts reach the monitor when it ends or is closed."""

    __slots__ = ("_monitor", "_state", "_steps")

    def __init__(self, kernel: Kernel, form: Form, settings: Settings, monitor: Monitor) -> None:
        self._monitor, self._steps = monitor, kernel(form, settings, monitor)

    def run(self, budget: Budget | None = None) -> Answer | None:
        """Goes on from the last pause. Gives the optimum, or None if the budget ends first."""
        self._monitor.budget = budget
        try:
            self._state = next(self._steps)
        except StopIteration as end:
            return Answer(*end.value)
        return None

    def finish(self) -> Answer:
        answer = self.run()
        assert answer is not None
        return answer

    def start(self) -> Start:
        """Where it has paused, as a warm start for another engine."""
        return Start(*self._state())

    def close(self) -> None:
        """Frees its memory."""
        self._steps.close()
        self._state = _closed


def compiled(function: Callable[[Form, Settings, Monitor], Steps | State]) -> Kernel:
    """Gives the kernel of a compiled function, which need not be a generator if it never pauses.

    If its prices near their limit in the narrow width, it starts again in the wide one.
    """

    def kernel(form: Form, settings: Settings, monitor: Monitor) -> Steps:
        if form.width is NARROW:
            try:
                steps = function(form, settings, monitor)
                return steps if isinstance(steps, tuple) else (yield from steps)
            except PriceOverflow:
                form = form.widened()
        try:
            steps = wide_twin(function)(form, settings, monitor)
            return steps if isinstance(steps, tuple) else (yield from steps)
        except PriceOverflow:
            raise out_of_range() from None

    return kernel


def _closed() -> State:
    raise AssertionError("the engine is closed")

"""What a `Model` keeps between solves: the simplex, with the basis of the last optimum."""

from mcfbench.solver._core import Network, Solution, Start, network_of
from mcfbench.solver._engines import NARROW, Infeasible, KeptSimplex, Monitor, wide_twin
from mcfbench.solver._pipeline.short_way import checked_optimum
from mcfbench.solver._presolve import LastingForm
from mcfbench.solver._strategy import Patience

_WORDS = "the simplex from the last basis"


class Basis:
    """The simplex is loaded only when a second solve needs it, from the optimum of the first."""

    def __init__(self) -> None:
        self._patience = Patience()
        self._optimum: Solution | None = None
        self._simplex: KeptSimplex | None = None
        self._is_wide = False  # the simplex
        self._last: LastingForm | None = None

    def start_over(self, solution: Solution) -> None:
        """Takes the optimum of a solve from nothing."""
        self._simplex, self._optimum = None, solution
        self._patience.solved_afresh(solution)

    def reoptimize(self, network: Network, monitor: Monitor) -> Solution | None:
        """Gives a checked optimum, or None if the pipeline must solve it."""
        if self._optimum is None or not (budget := self._patience.budget(network.m)):
            return None
        lasting = self._last.after(network) if self._last else LastingForm.of(network)
        if lasting is None:
            return None
        self._last, form = lasting, lasting.form
        if self._simplex is None or not (self._is_wide or form.width is NARROW):
            self._load(self._optimum, form.width is not NARROW, monitor)
        if self._simplex is None:
            return None
        self._simplex.update(form.widened() if self._is_wide and form.width is NARROW else form)
        try:
            found = self._simplex.resume(monitor, budget)
        except Infeasible:
            _note("found that no flow is feasible", monitor)
            return None
        if found is None:
            self._patience.failed()
            _note("used up its budget and gave up", monitor)
            return None
        flow = lasting.flow_back(found[0])
        if flow is None:
            self._simplex = None
            _note("filled an arc that has no limit", monitor)
            return None
        solution = self._optimum = checked_optimum(network, flow, found[1], monitor, _WORDS)
        self._patience.succeeded()
        return solution

    def _load(self, optimum: Solution, is_wide: bool, monitor: Monitor) -> None:
        network, flow, potential = network_of(optimum), optimum.flow, optimum.potential
        assert network is not None and flow is not None and potential is not None
        self._simplex = None
        if lasting := LastingForm.of(network):
            form = lasting.form.starting_from(Start(lasting.flow_forward(flow), potential))
            form = form.widened() if is_wide and form.width is NARROW else form
            self._is_wide = form.width is not NARROW
            self._simplex = (wide_twin(KeptSimplex) if self._is_wide else KeptSimplex)(
                form, monitor
            )
            monitor.note("basis", "made a basis of the last optimum")


def _note(outcome: str, monitor: Monitor) -> None:
    pivots = monitor.counts["pivots"]
    monitor.note("network-simplex", f"{_WORDS} {outcome} (pivots: {pivots:,})")

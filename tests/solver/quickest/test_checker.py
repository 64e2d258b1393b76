"""The checker refuses each kind of wrong answer."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from mcfbench.solver import CertificateError, Status, quickest_flow
from mcfbench.solver._quickest.certificate import check_repeated
from mcfbench.solver._quickest.methods import METHODS
from mcfbench.solver._quickest.parametric import Optimum
from mcfbench.solver._quickest.question import pose
from support.quickest import network_of

# An amount of 3 takes the first two arcs, and the time 7/2.
THREE_WAYS = network_of([(0, 1, 1, 1), (0, 1, 1, 3), (0, 1, 1, 9)])
WITH_UNLIMITED = network_of([(0, 1, 1, 1), (0, 1, math.inf, 3), (0, 1, 1, 3), (0, 1, math.inf, 4)])


def check_changed(network, amount, /, **changes):
    answer = quickest_flow(network, amount, source=0, sink=1)
    check_repeated(pose(network, changes.get("amount", amount), 0, 1), replace(answer, **changes))


@pytest.mark.parametrize(
    ("flow", "horizon", "condition"),
    [([1, 0, 1], "13/2", "OC1"), ([1, 1, 1], "16/3", "OC[12]"), ([1, 0, 0], "4", "OC[13]")],
)
def test_no_potentials_prove_a_slower_flow(flow, horizon, condition):
    claim = {"flow": np.array(flow), "flow_value": sum(flow), "horizon": Fraction(horizon)}
    for rise in range(12):
        with pytest.raises(CertificateError, match=condition):
            check_changed(THREE_WAYS, 3, potentials=(np.array([0, rise]),) * 2, **claim)


@pytest.mark.parametrize(
    ("network", "changes", "message"),
    [
        (THREE_WAYS, {"potentials": (np.array([0, 4]),) * 2}, "OC2"),
        (THREE_WAYS, {"potentials": (np.array([0, 3]),) * 2}, "OC3"),
        (THREE_WAYS, {"potentials": None}, "no proof"),
        (THREE_WAYS, {"horizon": Fraction(13, 4)}, "does not deliver"),
        (THREE_WAYS, {"flow_value": Fraction(3)}, "sends out a net 2"),
        (THREE_WAYS, {"flow_value": Fraction(5, 2)}, "not that of the flow"),
        (THREE_WAYS, {"flow": np.array([2, 0, 0])}, "above its capacity"),
        (THREE_WAYS, {"status": Status.INFEASIBLE, "cut": np.array([0])}, "leaves the cut"),
        (THREE_WAYS, {"status": Status.INFEASIBLE, "cut": np.array([0, 1])}, "does not part"),
        (WITH_UNLIMITED, {"path": np.array([1, 1])}, "does not lead"),
        (WITH_UNLIMITED, {"path": np.array([2])}, "has a capacity"),
        (WITH_UNLIMITED, {"path": np.array([3])}, "is not the horizon"),
        (WITH_UNLIMITED, {"amount": 2}, "without the uncapacitated path"),
    ],
)
def test_a_spoiled_proof_is_refused(network, changes, message):
    with pytest.raises(CertificateError, match=message):
        check_changed(network, 3, **changes)


def test_the_answer_of_a_faulty_method_does_not_get_out(monkeypatch):
    too_much = Optimum(np.array([1, 1, 1]), np.array([0, 9]))
    monkeypatch.setitem(METHODS, "ssp", lambda instance, monitor: too_much)
    with pytest.raises(CertificateError):
        quickest_flow(THREE_WAYS, 3, source=0, sink=1, method="ssp")


@pytest.mark.parametrize(
    ("network", "horizon", "changes", "message"),
    [
        (THREE_WAYS, 4, {"amount": Fraction(5)}, "does not deliver"),
        (THREE_WAYS, 4, {"horizon": Fraction(5)}, "another question"),
        (WITH_UNLIMITED, 4, {"path": np.array([3])}, "not quicker than the horizon"),
    ],
)
def test_a_spoiled_answer_for_a_horizon_is_refused(network, horizon, changes, message):
    answer = quickest_flow(network, source=0, sink=1, horizon=horizon)
    with pytest.raises(CertificateError, match=message):
        check_repeated(pose(network, None, 0, 1, horizon), replace(answer, **changes))

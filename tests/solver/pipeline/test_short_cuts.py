"""The compiled passes for usual networks do what the general code does."""

from unittest.mock import patch

import numpy as np

from mcfbench.solver import CertificateError, Network, solve
from mcfbench.solver._presolve import StandardForm
from mcfbench.solver._proof import check_optimal
from support.methods import all_kinds


def without(short_cut):
    return patch(f"mcfbench.solver.{short_cut}", return_value=None)


def columns(thing):
    arrays = thing.tail, thing.head, thing.capacity, thing.cost, thing.supply
    return [(array.dtype, array.tolist()) for array in arrays]


def test_the_arrays_of_a_network():
    for network, _ in all_kinds():
        if not network.lower.any():
            lists = [values for _, values in columns(network)]
            quick = Network(*lists)
            general = Network(*(np.array(values, object) for values in lists))
            assert columns(quick) == columns(general)
            assert not quick.cost.flags.writeable


def test_the_standard_form():
    plain = [network for network, _ in all_kinds() if StandardForm(network).is_plain]
    assert len(plain) > 100
    for network in plain:
        with without("_presolve.standard_form.plain_form"):
            general = StandardForm(network)
        assert not general.is_plain
        assert columns(StandardForm(network).reduced) == columns(general.reduced)


def test_the_check_of_an_optimum():
    def outcome(*arguments):
        try:
            return check_optimal(*arguments)
        except CertificateError as error:
            return str(error)

    rng, refusals = np.random.default_rng(0), 0
    for network, (status, _) in all_kinds():
        if status == "optimal" and network.m:
            solution = solve(network)
            for spoilt in 0, 0, 1, 1:
                proof = [solution.flow.copy(), solution.potential.copy()]
                place = rng.integers(len(proof[spoilt]), size=1)
                proof[spoilt][place] ^= int(rng.integers(3))
                with without("_proof.certificate.proven_cost"):
                    general = outcome(network, *proof)
                assert outcome(network, *proof) == general
                refusals += isinstance(general, str)
    assert refusals > 200

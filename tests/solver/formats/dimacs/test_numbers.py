"""Numbers, however they are spelled, against Python's exact fractions."""

import random
from fractions import Fraction

import pytest

from mcfbench.solver import InputError
from support.text import read

pytestmark = pytest.mark.filterwarnings("error", "ignore:.*costs were rounded")


def spelling(rng):
    def digits(most):
        return "".join(rng.choices("0001234599", k=rng.randint(0, most)))

    edge = rng.choice([2**31, 2**53, 2**62, 2**63, 2**64, 10**18]) + rng.randint(-2, 2)
    whole = rng.choice([str(edge), digits(3), digits(3), digits(21)])
    fraction = rng.choice(["", "", "." + digits(3), "." + digits(21)])
    exponent = rng.choice(["", "", f"e{rng.randint(-22, 22)}", f"E{rng.randint(-9, 9):+05}"])
    if not (whole + fraction).strip("."):
        whole = "0"
    return rng.choice(["", "-", "+"]) + whole + fraction + exponent


@pytest.mark.parametrize("seed", range(4))
def test_costs_are_exact_or_refused_because_they_do_not_fit(seed):
    rng, outcomes = random.Random(seed), set()
    for _ in range(300):
        words = [spelling(rng) for _ in range(rng.randint(1, 3))]
        text = f"p min 1 {len(words)} / " + " / ".join(f"a 1 1 0 1 {word}" for word in words)
        exact, round_digits = [Fraction(word) for word in words], rng.choice([None, None, 0, 3])
        digits = next(k for k in range(99) if all((x * 10**k).denominator == 1 for x in exact))
        if round_digits is not None:
            digits = min(digits, round_digits)
        expected = [round(value * 10**digits) for value in exact]
        fits = all(-(2**63) <= value < 2**63 for value in expected)
        outcomes.add(fits)
        if fits:
            network = read(text, round_digits=round_digits)
            assert (network.cost.tolist(), network.cost_digits) == (expected, digits), words
        else:
            with pytest.raises(InputError, match="64 bits"):
                read(text, round_digits=round_digits)
    assert outcomes == {True, False}

import random

import pytest

from mcfbench.experiments._drawing import labels
from mcfbench.experiments._drawing.fonts import DEFAULT, fonts_for


@pytest.mark.parametrize("seed", range(20))
def test_names_that_differ_anywhere_get_labels_that_differ(seed):
    rng = random.Random(seed)
    names = {"".join(rng.choices("ab", [40, 1], k=rng.choice([80, 81]))) for _ in range(8)}
    shown = labels(sorted(names), 36)
    assert len(set(shown.values())) == len(names)
    assert max(map(len, shown.values())) <= 42


def test_a_letter_that_no_font_has_is_known():
    assert fonts_for("Köln α") == ([DEFAULT], set())
    families, missing = fonts_for("道")
    assert (len(families), missing) in [(2, set()), (1, {"道"})]

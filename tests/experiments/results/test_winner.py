import pytest

from mcfbench.experiments._results import winners
from mcfbench.experiments._sweep import Code, Generated
from support.runs import frame, row


def answer(**times):
    """Each code's seconds on the same instances. None is a time-out."""
    rows = [
        row(f"{place}.min", code, seconds or 60, "optimal" if seconds else "time-limit")
        for code, own in times.items()
        for place, seconds in enumerate(own)
    ]
    return " ".join(winners(frame(rows)))


def test_a_clear_lead():
    assert answer(a=[1] * 6, b=[2, 2, 2, 2, 1, 4], c=[30] * 6) == (
        "Overall: a is first, and the fastest on 6 of 6 instances. b takes 2.00× as long "
        "(95% interval 1.26–3.17), so the lead is clear. The last, c, takes 30.0× as long."
    )


@pytest.mark.parametrize(
    ("other", "words"),
    [
        ([1, 4.1] * 3, "do not tell the two apart"),
        ([1.99, 2.02] * 3, "the two are level"),
        ([4], "2.00× as long, in a single run"),
        (
            [1, 1, None],
            "a wins, with 3 of 3 instances solved to the 2 of b. b takes at least 1.96×",
        ),
    ],
)
def test_how_sure_it_is(other, words):
    assert words in answer(a=[2] * len(other), b=other)


def test_the_factor_is_that_of_the_tables_with_an_even_number_of_repeats():
    rows = [row("x", "a", 1), row("x", "a", 9), row("x", "b", 10), row("x", "b", 10)]
    assert "b takes 2.00× as long" in next(winners(frame(rows)))


def test_one_code_or_no_answer_has_no_winner():
    assert answer(a=[1, 2]) == answer(a=[None], b=[None]) == ""


def test_each_preset_has_its_own_alpha_and_each_family_its_own_winner():
    best = {"bkv": 10, "tuned": 4}
    rows = [
        row(Generated(family, 256, 1), Code.of(heuristics=preset, alpha=alpha), seconds)
        for family, quick in [("goto-8", "bkv"), ("grid-long", "tuned")]
        for preset in best
        for alpha in (4, 10)
        for seconds in [(1 if alpha == best[preset] else 3) * (1 if preset == quick else 2)]
    ]
    bkv, tuned, overall = winners(frame(rows))
    assert bkv.startswith("Under cost-scaling bkv: α=10 is first") and "α=4 takes 3.00×" in bkv
    assert tuned.startswith("Under cost-scaling tuned: α=4 is first")
    assert "bkv α=10 on goto-8; cost-scaling tuned α=4 on grid-long" in overall

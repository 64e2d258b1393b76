import math

import pytest

from mcfbench.experiments._figures import goldberg
from mcfbench.experiments._figures.bkv_setup import TYPE_1, TYPE_2
from mcfbench.experiments._figures.claims import Range, above, below
from mcfbench.experiments._figures.evidence import Measured, published, published_rows
from mcfbench.experiments._figures.registry import FIGURES, choose
from mcfbench.experiments._figures.series import times
from mcfbench.experiments._figures.tables import claims_table
from mcfbench.experiments._sweep import plan
from support.runs import frame, rows_of

TABULATED = [*goldberg.FIGURES, FIGURES["bkv-8"]]


def judge(name, results, scale="quick"):
    figure = FIGURES[name]
    measured = Measured(frame(rows_of(figure.grids(scale), results)), scale)
    claims = claims_table([(figure, measured)])
    return {claim.claim: (claim.verdict, claim.ours) for claim in claims.itertuples()}


@pytest.mark.parametrize("figure", TABULATED, ids=lambda figure: figure.name)
def test_each_rule_holds_on_the_numbers_that_the_paper_printed(figure):
    for claim in figure.claims:
        assert claim.holds.verdict(claim.measure.compute(published)) == "holds", claim.name


@pytest.mark.parametrize("family", goldberg.FAMILIES, ids=lambda family: family.name)
def test_goldbergs_relative_times_follow_from_his_seconds(family):
    tables = [published_rows(series) for series in times(family, *goldberg.HIS_FOUR)]
    assert tables[0].index.tolist() == sorted({one.size for one in family.at["paper"]})
    for table in tables:
        for n, printed in table.iterrows():
            best = min(other["seconds"].get(n, math.inf) for other in tables)
            slack = 0.005 / best + 0.005 / printed["seconds"] + 0.005  # he rounds to hundredths
            assert printed["relative"] == pytest.approx(printed["seconds"] / best, rel=slack)


def test_the_paper_scale_has_the_papers_networks_and_shares_their_runs():
    assert sum(bool(figure.panels) for figure in FIGURES.values()) == 16
    sizes = [instance.size for instance in TYPE_2.at["paper"]]
    assert (len(set(TYPE_2.at["paper"])), min(sizes), max(sizes)) == (570, 10, 1000)
    assert len(TYPE_1.at["paper"]) == 35
    runs = plan(grid for figure in choose(["goldberg"]) for grid in figure.grids("paper"))
    assert len(runs) == (7 * 9 + 6) * 4 * 5


def test_each_code_has_a_colour_of_its_own():
    pairs = {(s.contender.code, s.contender.colour) for f in FIGURES.values() for s in f.plotted}
    assert len(pairs) == len(dict(pairs)) == len({colour for _, colour in pairs})


@pytest.mark.parametrize(
    ("rule", "inside", "outside"),
    [(above(1), math.inf, 1), (below(1), 0.99, 1), (Range(0.4, 0.6), 0.4, 0.61)],
)
def test_ranges(rule, inside, outside):
    verdicts = [rule.verdict(value) for value in (inside, outside, math.nan)]
    assert verdicts == ["holds", "fails", "undecided"]


def test_a_lead_is_judged_at_its_worst_size():
    def results(run):
        is_cs = run.code == goldberg.CS.code
        return {"seconds": 1 if is_cs else run.instance.size / 512}

    assert judge("goldberg-5", results) == {
        "cs-wins": ("fails", "0.5×"),
        "lead-grows": ("holds", "1"),
    }


@pytest.mark.parametrize(
    ("late", "expected"), [(goldberg.CS, ("fails", "0×")), (goldberg.RELAX, ("holds", "3×"))]
)
def test_a_code_that_is_out_of_time_loses(late, expected):
    def results(run):
        if run.code == late.code and run.instance.size > 512:
            return {"seconds": "", "status": "skipped"}
        return {"seconds": 1 if run.code == goldberg.CS.code else 3}

    assert judge("goldberg-5", results)["cs-wins"] == expected


def test_a_claim_about_sizes_that_were_not_run_is_undecided():
    assert judge("goldberg-12", lambda run: {"seconds": 1})["cs-large"] == ("undecided", "")


def test_counts_are_totalled_over_the_instances_that_both_codes_solved():
    def results(run):
        if "lookahead" not in run.code.heuristics:
            return {"seconds": 1, "pushes": 10 * run.instance.size, "relabels": run.instance.size}
        if run.instance.size == 1000:
            return {"seconds": 5, "status": "time-limit", "pushes": 1}
        return {"seconds": 1, "pushes": 5 * run.instance.size, "relabels": run.instance.size}

    verdicts = judge("bkv-3", results)
    assert verdicts["lookahead-cuts"] == ("holds", "50%")
    assert verdicts["pushes-twice"] == ("fails", "10×")
    assert verdicts["relabels-stay"] == ("holds", "1×")


@pytest.mark.parametrize(("together", "expected"), [(4, ("holds", "2×")), (1, ("fails", "0.5×"))])
def test_gains_add_up_if_the_speed_ups_multiply(together, expected):
    seconds = {"none": 12, "set-relabel": 6, "bkv": together}
    assert (
        judge("bkv-5", lambda run: {"seconds": seconds.get(run.code.heuristics, 4)})["no-sum"]
        == expected
    )


@pytest.mark.parametrize("figure", FIGURES.values(), ids=FIGURES)
def test_runs_that_all_crashed_decide_nothing(figure):
    verdicts = judge(figure.name, lambda run: {"seconds": "", "status": "crashed"})
    assert list(verdicts.values()) == [("undecided", "")] * len(figure.claims)

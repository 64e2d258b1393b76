import math

import pytest

from mcfbench.experiments._figures import goldberg, goldberg_setup
from mcfbench.experiments._figures.bkv_setup import TYPE_1, TYPE_2
from mcfbench.experiments._figures.claims import Range, above, below
from mcfbench.experiments._figures.evidence import Measured, published, published_rows
from mcfbench.experiments._figures.goldberg_setup import CS, NETFLO, RELAX, RNET
from mcfbench.experiments._figures.measures import growth
from mcfbench.experiments._figures.registry import FIGURES, choose
from mcfbench.experiments._figures.series import times
from mcfbench.experiments._figures.verdicts import claims_table
from mcfbench.experiments._sweep import plan
from mcfbench.generators import DEFAULT_SEEDS
from support.runs import frame, rows_of

TABULATED = [*goldberg.FIGURES, FIGURES["bkv-8"]]


def table(name, results, scale="quick"):
    figure = FIGURES[name]
    measured = Measured(frame(rows_of(figure.grids(scale), results)), scale)
    return claims_table([(figure, measured)]).set_index("claim")


def judge(name, results, scale="quick"):
    claims = table(name, results, scale)
    return {claim.Index: (claim.verdict, claim.ours) for claim in claims.itertuples()}


def is_first_seed(run):
    return run.instance.seed == DEFAULT_SEEDS[0]


@pytest.mark.parametrize("figure", TABULATED, ids=lambda figure: figure.name)
def test_each_rule_holds_on_the_numbers_that_the_paper_printed(figure):
    for claim in figure.claims:
        measure = claim.measure
        if claim.name == "scans-grow":  # of which he has the times
            measure = growth(*times(measure.series[0].networks, CS))
            assert measure.value(published) == pytest.approx(float(claim.paper), abs=0.005)
        assert claim.holds.verdict(measure.value(published)) == "holds", claim.name


@pytest.mark.parametrize("family", goldberg_setup.FAMILIES, ids=lambda family: family.name)
def test_goldbergs_relative_times_follow_from_his_seconds(family):
    tables = [published_rows(series) for series in times(family, *goldberg_setup.HIS_FOUR)]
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
    assert sum(run.code == CS.code for run in runs) == (7 * 9 + 6) * 4


@pytest.mark.parametrize("family", goldberg_setup.FAMILIES, ids=lambda family: family.name)
def test_the_simplex_codes_run_on_every_size_that_he_has_times_for(family):
    for series in times(family, NETFLO, RNET):
        ours = {one.size for one in family.given_to(series.contender.code, "paper")}
        assert set(published_rows(series).index) <= ours


def test_a_claim_has_one_name_and_the_counts_are_judged_on_both_types():
    claims = [(figure.name, claim) for figure in FIGURES.values() for claim in figure.claims]
    named = {(figure, claim.name): claim for figure, claim in claims}
    assert len(named) == len(claims)
    for figure, claim in claims:
        if claim.kind == "counts" and claim.measure.series[0].networks is TYPE_2:
            twin = named[figure, f"{claim.name}-type-1"]
            assert (twin.holds, twin.added) == (claim.holds, True)
            assert {series.networks for series in twin.measure.series} == {TYPE_1}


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


@pytest.mark.parametrize(
    ("takes", "verdict"),
    [
        ((0.5, 0.4, 0.6), "holds"),
        ((0.5, 0.39), "tie"),
        ((0.7, 0.6), "tie"),
        ((0.7, 0.3), "tie"),
        ((0.7, 0.61), "fails"),
    ],
)
def test_a_verdict_needs_every_take_on_one_side(takes, verdict):
    assert Range(0.4, 0.6).verdict(*takes) == verdict


@pytest.mark.parametrize(
    ("first", "second", "verdict", "spread"),
    [
        (1.1, 1.3, "holds", "1.1× to 1.3×"),
        (0.9, 1.5, "tie", "0.9× to 1.5×"),
        (0.5, 1.1, "tie", "0.5× to 1.1×"),
        (0.7, 0.9, "fails", "0.7× to 0.9×"),
    ],
)
def test_a_difference_within_the_spread_of_the_seeds_is_a_tie(first, second, verdict, spread):
    def results(run):
        return {"seconds": 1 if run.code == CS.code else first if is_first_seed(run) else second}

    claim = table("goldberg-5", results).loc["cs-wins"]
    assert (claim.verdict, claim.spread) == (verdict, spread)
    assert claim.value == pytest.approx((first + second) / 2)
    assert claim.cause == ("unknown" if verdict == "fails" else "")


@pytest.mark.parametrize(("slowest", "verdict"), [(1.5, "holds"), (3, "tie")])
def test_standard_problems_take_their_spread_from_rounds_and_their_value_from_medians(
    slowest, verdict
):
    def results(run):
        is_ssp = run.code.algorithm == "ssp-plain"
        return {"seconds": 2 if is_ssp else slowest if run.repeat == 4 else 1}

    assert judge("bkv-2", results, "paper")["beats-ssp"] == (verdict, "2×")


def test_the_fixed_cost_of_a_call_is_no_part_of_a_time():
    def results(run):
        seconds, call = (5, 4) if run.code == CS.code else (4, 1)
        return {"seconds": seconds, "call_seconds": call}

    assert judge("goldberg-5", results)["cs-wins"] == ("holds", "3×")


def test_a_part_is_a_share_of_all_parts_however_rough_the_cost_of_a_call():
    parts = {"seconds_first_flow": 1, "seconds_refine": 5, "seconds_set_relabel": 14}
    verdicts = judge("bkv-text", lambda run: {"seconds": 30, "call_seconds": 31} | parts)
    assert verdicts["first-flow-always"] == ("holds", "5%")
    assert verdicts["first-flow-mostly"] == ("fails", "5%")
    assert verdicts["set-relabel-time"] == ("holds", "70%")


@pytest.mark.parametrize(
    ("tree_steps", "cause"),
    [
        (
            250,
            "a step of the simplex takes less time than one of cost scaling: counted in arc "
            "scans and tree steps the claim holds, at 3×",
        ),
        (10, "unknown"),
    ],
)
def test_a_cause_is_given_only_if_the_runs_bear_it_out(tree_steps, cause):
    def results(run):
        if run.code.algorithm == "network-simplex":
            return {"seconds": 1, "arc_scans": 50, "tree_steps": tree_steps}
        return {"seconds": 2, "arc_scans": 100 if run.code == CS.code else 900}

    claim = table("goldberg-5", results).loc["cs-wins"]
    assert (claim.verdict, claim.cause) == ("fails", cause)
    assert bool(claim.cause_rule) == (cause != "unknown")


def test_a_claim_is_undecided_without_one_of_its_codes():
    figure = FIGURES["goldberg-5"]
    rows = rows_of(figure.grids("quick"), lambda run: {"seconds": run.instance.size})
    runs = frame(rows).query("code != @RNET.code.label")
    assert claims_table([(figure, Measured(runs, "quick"))])["verdict"].iloc[0] == "undecided"


def test_a_lead_is_judged_at_its_worst_size():
    def results(run):
        seconds = 1 if run.code == CS.code else run.instance.size / 512
        return {"seconds": seconds, "arc_scans": run.instance.size**1.4}

    assert judge("goldberg-5", results) == {
        "cs-wins": ("fails", "0.5×"),
        "lead-grows": ("holds", "1"),
        "scans-grow": ("holds", "1.4"),
    }


@pytest.mark.parametrize(("late", "expected"), [(CS, ("fails", "0×")), (RELAX, ("holds", "3×"))])
def test_a_code_that_is_out_of_time_loses(late, expected):
    def results(run):
        if run.code == late.code and run.instance.size > 512:
            return {"seconds": "", "status": "skipped"}
        return {"seconds": 1 if run.code == CS.code else 3}

    assert judge("goldberg-5", results)["cs-wins"] == expected


def test_a_claim_about_sizes_that_were_not_run_is_undecided():
    assert judge("goldberg-12", lambda run: {"seconds": 1})["cs-large"] == ("undecided", "")


def test_counts_are_totalled_over_the_instances_that_both_codes_solved():
    def results(run):
        size = run.instance.size or 1
        if "lookahead" not in run.code.heuristics:
            return {"seconds": 1, "pushes": 10 * size, "relabels": size}
        if size == 1000:
            return {"seconds": 5, "status": "time-limit", "pushes": 1}
        return {"seconds": 1, "pushes": 5 * size, "relabels": size}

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

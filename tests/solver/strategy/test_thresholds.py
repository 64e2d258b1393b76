"""No threshold of `auto` can move far without a test failing.

COURSES pins the way that each witness goes through the rules. MOVES shows, for each threshold, a
witness whose course changes when the threshold is multiplied by a factor.
"""

import pytest

from mcfbench.solver._strategy import thresholds
from mcfbench.solver._strategy.rules import GENERAL, SPECIAL
from support.witnesses import WITNESSES, course

COURSES = {
    "no costs": "free-arcs boykov-kolmogorov push-relabel",
    "an assignment": "assignment ssp",
    "a graph cut": "max-flow boykov-kolmogorov",
    "a chain": "tiny network-simplex(~64) elimination×2 tiny network-simplex",
    "a small maximum flow": "max-flow boykov-kolmogorov push-relabel",
    "a good start": "warm-start network-simplex",
    "a poor start": (
        "warm-start network-simplex(~64) elimination×2 few-pivots network-simplex(~16) "
        "portfolio cost-scaling(ε=768) network-simplex"
    ),
    "a cache": (
        "elimination×2 tiny network-simplex(~64) portfolio cost-scaling(~64) "
        "network-simplex(~16) relaxation(~1) ssp(~1) cost-scaling(~64) network-simplex(~16) "
        "relaxation(~4) ssp(~4) network-simplex(~16) relaxation(~4) ssp(~4) cost-scaling(~64) "
        "network-simplex(~16) relaxation(~4) ssp(~4) cost-scaling(~64) network-simplex(~64) "
        "relaxation(~4) ssp(~4) cost-scaling(~64) network-simplex(~64) relaxation(~4) ssp(~4) "
        "cost-scaling(~256) network-simplex(~64) relaxation(~16) ssp(~16) cost-scaling(~256) "
        "network-simplex(~256) relaxation(~16) ssp(~16) cost-scaling(ε=1.54e+03) "
        "network-simplex(~16) network-simplex(~256) relaxation(~16) ssp(~16) network-simplex"
    ),
    "a noisy map": (
        "short-searches ssp(~4) elimination×2 multiscale coarse-map multiscale portfolio "
        "cost-scaling(ε=1) network-simplex"
    ),
    "a dense map": "dense network-simplex",
    "a forest that fails": (
        "forest ssp(~16) elimination×2 one-terminal network-simplex(~4) portfolio "
        "cost-scaling(ε=96) network-simplex"
    ),
    "a long tail": (
        "short-searches ssp(~4) network-simplex(~64) elimination×2 multiscale coarse-map "
        "multiscale portfolio cost-scaling(ε=1) network-simplex"
    ),
    "a busy pair": "relaxation×2",
    "local pivots": (
        "elimination×2 few-pivots network-simplex(~256) portfolio cost-scaling(ε=768) "
        "network-simplex(~64) cost-scaling(ε=48) network-simplex"
    ),
    "one pair, little flow": "short-searches ssp",
    "one pair, one path": "elimination×2 one-path network-simplex",
    "some terminals": (
        "short-searches ssp(~4) elimination×2 few-pivots network-simplex(~64) portfolio "
        "cost-scaling(ε=96) network-simplex"
    ),
    "many terminals": (
        "short-searches ssp(~4) elimination×2 few-pivots network-simplex(~16) portfolio "
        "cost-scaling(ε=96) network-simplex"
    ),
    "dense and signed": "dense network-simplex(~64) portfolio cost-scaling(ε=96) network-simplex",
    "netgen-lo 512": "tiny network-simplex",
    "netgen-lo 2048": (
        "elimination×2 few-pivots network-simplex(~4) portfolio cost-scaling(ε=768) network-simplex"
    ),
    "netgen-hi 12000": "elimination×2 portfolio cost-scaling(ε=24) network-simplex",
    "goto-16 3500": (
        "relaxation relaxation(~4) elimination×2 one-terminal network-simplex(~4) portfolio "
        "cost-scaling(ε=768) network-simplex"
    ),
    "goto-16 1000": "relaxation relaxation(~4) elimination×2 one-terminal network-simplex",
    "grid-square 8192": "elimination×2 one-terminal network-simplex",
    "transport 600": "transport coarse-matrix network-simplex×2",
    "image-grid 4096": "elimination×2 multiscale coarse-map×4 network-simplex×5",
    "unwrap 4096": "short-searches ssp",
    "evacuation 6000": "forest reversal ssp",
    "evacuation 20000": (
        "forest reversal ssp(~64) elimination×2 one-terminal network-simplex(~4) portfolio "
        "cost-scaling(ε=6) network-simplex"
    ),
    "quickest, grid-square, 1e+07": (
        "sparse-bypass network-simplex sparse-bypass network-simplex sparse-bypass "
        "network-simplex sparse-bypass network-simplex"
    ),
    "quickest, goto-8, 1e+07": (
        "long-bypass cost-scaling(ε=384) network-simplex short-bypass network-simplex"
    ),
}

MOVES = {
    "TINY_ARCS": {1 / 16: "netgen-lo 512", 16: "an assignment"},
    "TINY_SCANS": {1 / 16: "netgen-lo 512", 16: "a chain"},
    "TINY_MAX_FLOW_ARCS": {16: "a small maximum flow"},
    "SMALL_NODES": {1 / 16: "netgen-lo 2048", 16: "image-grid 4096"},
    "MIDDLING_NODES": {1 / 16: "netgen-lo 2048", 16: "netgen-hi 12000"},
    "TWO_WAY_TREE": {1 / 16: "a chain", 16: "one pair, little flow"},
    "NEARLY_A_TREE": {1 / 16: "evacuation 20000", 16: "netgen-hi 12000"},
    "WELL_CONNECTED": {1 / 16: "one pair, one path", 16: "a busy pair"},
    "SPARSE": {1 / 16: "image-grid 4096", 16: "an assignment"},
    "DENSE": {1 / 16: "a small maximum flow", 16: "a dense map"},
    "LOPSIDED": {1 / 16: "one pair, little flow", 16: "evacuation 6000"},
    "NODES_A_TERMINAL": {1 / 16: "a dense map", 16: "some terminals"},
    "SUPPLY_AN_ARC": {1 / 16: "image-grid 4096"},
    "ARCS_A_CONTACT": {1 / 16: "a small maximum flow"},
    "TREE_SCANS": {1 / 16: "a graph cut", 16: "a small maximum flow"},
    "WARM_SCANS": {1 / 16: "a good start", 16: "a poor start"},
    "COARSEST_MATRIX": {16: "transport 600"},
    "COARSEST_MAP": {1 / 16: "image-grid 4096", 16: "image-grid 4096"},
    "LASTING_SUPPLY": {1 / 16: "a noisy map", 16: "image-grid 4096"},
    "PATHS_A_TERMINAL": {1 / 16: "one pair, little flow", 16: "netgen-lo 2048"},
    "PATHS_BETWEEN_TWO": {1 / 16: "one pair, little flow", 16: "one pair, one path"},
    "FOREST_GRACE": {16: "a forest that fails"},
    "SEARCH_GRACE": {1 / 16: "a noisy map", 16: "a noisy map"},
    "PATIENT_NODES": {1 / 16: "a noisy map"},
    "SEARCH_PATIENCE": {1 / 4096: "many terminals", 16: "many terminals"},
    "MAP_PATIENCE": {1 / 16: "unwrap 4096", 16: "a noisy map"},
    "MAP_PATIENCE_A_ROOT": {16: "some terminals"},
    "LAST_PATHS": {4096: "a noisy map"},
    "NEARLY_ALL_SENT": {1 / 16: "a noisy map"},
    "FINISH_GRACE": {16: "a long tail"},
    "FINISH_PATIENCE": {1 / 16: "a long tail", 16: "a long tail"},
    "LARGE_MAP": {1 / 16: "a dense map"},
    "WORKING_SET_SCANS": {1 / 16: "a dense map", 16: "dense and signed"},
    "RELAXATION_GRACE": {1 / 16: "goto-16 3500", 16: "goto-16 3500"},
    "RELAXATION_PATIENCE": {1 / 16: "a busy pair"},
    "FEW_PATHS": {1 / 16: "one pair, one path", 16: "grid-square 8192"},
    "COLD_SCANS_A_ROOT": {1 / 4096: "one pair, one path"},
    "QUICK_GRACE": {1 / 16: "netgen-lo 2048", 16: "netgen-lo 2048"},
    "QUICK_PATIENCE": {1 / 16: "some terminals", 16: "netgen-lo 2048"},
    "LOCAL_PIVOT": {16: "many terminals"},
    "LOCAL_PATIENCE": {1 / 16: "local pivots", 16: "local pivots"},
    "PIVOT_GRACE": {1 / 16: "grid-square 8192"},
    "PIVOT_PATIENCE": {1 / 16: "grid-square 8192"},
    "PIVOT_GROWTH": {1 / 16: "goto-16 3500", 16: "a forest that fails"},
    "LAST_EXCESS": {1 / 16: "grid-square 8192", 16: "a forest that fails"},
    "EARLY_SCANS": {1 / 16: "goto-16 3500"},
    "UNSETTLED_SCANS": {1 / 16: "goto-16 3500", 16: "goto-16 3500"},
    "DEAR_PIVOT": {16: "goto-16 3500"},
    "CROSSOVER_EPSILON": {1 / 16: "netgen-hi 12000", 16: "netgen-hi 12000"},
    "TWO_PHASE_ALPHA": {0.1: "netgen-hi 12000"},
    "CROSSOVER_PATIENCE": {1 / 16: "a poor start", 16: "local pivots"},
    "CROSSOVER_GRACE": {1 / 16: "local pivots", 16: "local pivots"},
    "HEAD_START": {1 / 16: "netgen-lo 2048"},
    "UNCONTESTED": {1 / 16: "netgen-lo 2048", 16: "a cache"},
    "FIRST_ROUND": {1 / 16: "a cache", 16: "a cache"},
    "ROUND_GROWTH": {0.7: "a cache", 16: "a cache"},
    "SIMPLEX_SHARE": {1 / 16: "a cache", 16: "a cache"},
    "PATHS_SHARE": {1 / 16: "a cache", 16: "a cache"},
    "SECOND_CHANCE": {1 / 16: "a cache", 16: "a cache"},
    "MOST_WAITING_ARCS": {1 / 4096: "a cache"},
    "BYPASS_SPARSE": {1 / 16: "quickest, grid-square, 1e+07", 16: "quickest, goto-8, 1e+07"},
    "BYPASS_SCANS_A_ROOT": {1 / 16: "quickest, goto-8, 1e+07"},
    "BYPASS_EPSILON": {1 / 16: "quickest, goto-8, 1e+07", 16: "quickest, goto-8, 1e+07"},
    "LONGEST_PATH": {1 / 4096: "quickest, goto-8, 1e+07"},
}


@pytest.mark.parametrize("name", WITNESSES)
def test_a_witness_takes_its_course(name):
    assert course(WITNESSES[name]) == COURSES[name]


@pytest.mark.parametrize("name", MOVES)
def test_a_threshold_that_moves_far_changes_a_course(name, monkeypatch):
    value = getattr(thresholds, name)
    for factor, witness in MOVES[name].items():
        monkeypatch.setattr(thresholds, name, value * factor)
        assert course(WITNESSES[witness]) != COURSES[witness]


def test_every_threshold_and_every_rule_has_a_witness():
    assert {*MOVES} == {name for name in vars(thresholds) if name.isupper()}
    steps = {step.split("×")[0] for each in COURSES.values() for step in each.split()}
    assert {rule.name for rule in (*SPECIAL, *GENERAL)} <= steps

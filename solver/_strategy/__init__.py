"""The strategy, `auto`: which reductions and engines run, and for how long.

    rules       the table: a name, a condition, a reason and a plan for each rule
    features    what the conditions look at
    thresholds  every number in the rules and plans, with its reason
    plans       what each rule does
    cuts        which engine finds a maximum flow
    portfolio   the last plan: engines by turns
    cuts        the plan for a maximum flow
    budgets     when an engine has had long enough
    runner      runs an engine, and logs how it went
    race        two plans in two threads
    reoptimization  when a `Model` goes on from its last basis
    reoptimization
                when a `Model` goes on from its last basis
    registry    the algorithms that a user can name

This is the only policy: matrices and quickest flow come here too, with a `Hint`.
"""

from mcfbench.solver._strategy import thresholds
from mcfbench.solver._strategy.budgets import UntilEpsilon
from mcfbench.solver._strategy.features import Hint
from mcfbench.solver._strategy.registry import (
    ALGORITHMS,
    Algorithm,
    choose,
    choose_for_trace,
    configure,
    read_skip,
)
from mcfbench.solver._strategy.reoptimization import Patience
from mcfbench.solver._strategy.rules import SKIPPABLE, SPECIAL, auto, reductions_for

__all__ = [
    "ALGORITHMS",
    "SKIPPABLE",
    "SPECIAL",
    "Algorithm",
    "Hint",
    "Patience",
    "UntilEpsilon",
    "auto",
    "choose",
    "choose_for_trace",
    "configure",
    "read_skip",
    "reductions_for",
    "thresholds",
]

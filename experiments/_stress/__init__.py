"""Finds a small network on which a solver is wrong.

cases       seeded networks with awkward features
features    those features by name, so that a solver can be spared some
subject     runs the solver on one case, and judges it against our proven answer
shrinking   simpler cases, for as long as the fault stays
stress      the whole search
keeping     saves the network of a wrong answer in a sweep, to be shrunk
"""

from mcfbench.experiments._stress.case import Case
from mcfbench.experiments._stress.features import FEATURES, features_of, read_features
from mcfbench.experiments._stress.keeping import keep_wrong
from mcfbench.experiments._stress.stress import Finding, Stress
from mcfbench.experiments._stress.subject import Subject

__all__ = [
    "FEATURES",
    "Case",
    "Finding",
    "Stress",
    "Subject",
    "features_of",
    "keep_wrong",
    "read_features",
]

"""Judges a flow from anywhere: a solution file, another solver, or an array."""

from mcfbench.solver._proof.judging.claims import judge_claim
from mcfbench.solver._proof.judging.judge import Walk
from mcfbench.solver._proof.judging.start import read_start
from mcfbench.solver._proof.judging.verdict import Verdict

__all__ = ["Verdict", "Walk", "judge_claim", "read_start"]

"""Judges a flow from anywhere: a solution file, another solver, or an array."""

from mcfbench.solver._proof.judging.start import read_start
from mcfbench.solver._proof.judging.verdict import Verdict
from mcfbench.solver._proof.judging.verify import verify

__all__ = ["Verdict", "read_start", "verify"]

"""Samples that are the same on every run."""

import numpy as np

from mcfbench.solver._core import Integers


def spread(length: int, count: int) -> Integers:
    """That many indices below `length`, by steps of the golden ratio, which suit no period."""
    return (np.arange(1, count + 1) * 0.6180339887498949 % 1 * length).astype(np.int64)

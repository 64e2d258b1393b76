"""Seeded matrices of costs, square or not, some small enough to be solved whole and some sifted."""

import numpy as np


def _distances(rng, shape):
    left, right = (rng.random((side, 2)) for side in shape)
    return np.square(left[:, None] - right).sum(axis=2)


KINDS = {
    "uniform": lambda rng, shape: rng.random(shape),
    "distances": _distances,
    "float32": lambda rng, shape: _distances(rng, shape).astype(np.float32),
    "few integers": lambda rng, shape: rng.integers(-2, 3, shape),
    "large integers": lambda rng, shape: rng.integers(10**12, size=shape),
    "tenths": lambda rng, shape: rng.integers(5, size=shape) / 10,
    "tiny": lambda rng, shape: 1e-200 * rng.normal(size=shape),
    "huge": lambda rng, shape: 1e200 * rng.normal(size=shape),
    "far from 0": lambda rng, shape: 1e9 + rng.random(shape),
    "of all sizes": lambda rng, shape: 10 ** rng.uniform(-25, 25, shape),
    "gated": lambda rng, shape: np.where(rng.random(shape) < 0.95, 1e6, rng.random(shape)),
    "holes": lambda rng, shape: np.where(rng.random(shape) < 0.4, np.nan, rng.random(shape)),
    "blocks": lambda rng, shape: np.where(
        rng.integers(2, size=(shape[0], 1)) > rng.integers(2, size=shape[1]),
        np.inf,
        rng.random(shape),
    ),
}


def random_matrix(kind, seed):
    rng = np.random.default_rng(seed)
    height = rng.integers(5, 12) if seed % 5 == 0 else rng.integers(40, 80)
    return KINDS[kind](rng, (height, height if seed % 2 else rng.integers(30, 90)))

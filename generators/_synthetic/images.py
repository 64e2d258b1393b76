"""Random images with the look of photographs: broad shapes, edges, and some grain."""

import numpy as np
from numpy.random import RandomState

from mcfbench.generators._synthetic.pairs import Shape
from mcfbench.solver._core import Integers, total

WHITE = 255
_MEAN_MASS = 100_000


def clouds(random: RandomState, shape: Shape, widest: int) -> Integers:
    """Values from 0 to WHITE that vary at every width up to `widest`, and most at the widest."""
    image = np.zeros(shape, np.int64)
    width = max(widest, 1)
    while width:
        image += width * _blend(random, shape, width)
        width //= 2
    image -= image.min()
    return image * WHITE // max(int(image.max()), 1)


def masses(random: RandomState, shape: Shape) -> Integers:
    """The brightness of each pixel of a picture. All are positive, and the mean is fixed."""
    widest = max(shape) // 3
    subject = clouds(random, shape, widest) > WHITE // 2
    shade = clouds(random, shape, widest)
    brightness = (16 + np.where(subject, WHITE // 2 + shade // 2, shade // 2)).ravel()
    whole = _MEAN_MASS * len(brightness)
    mass: Integers = brightness * whole // total(brightness)
    mass[: whole - total(mass)] += 1
    return mass


def _blend(random: RandomState, shape: Shape, width: int) -> Integers:
    """Random values `width` pixels apart, with straight slopes between them."""
    image = random.randint(0, 1024, (shape[0] // width + 2, shape[1] // width + 2))
    for length in shape:
        knot, beyond = np.divmod(np.arange(length), width)
        image = (image[knot].T * (width - beyond) + image[knot + 1].T * beyond) // width
    return image

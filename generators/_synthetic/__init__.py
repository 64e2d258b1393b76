"""Synthetic networks in the shape of applied problems. Each is fixed by a size and a seed.

All are feasible by construction. They use integer arithmetic alone, and numpy's `RandomState`,
whose stream is frozen, so a seed gives the same network on every platform.

Each generator has a file. `base`, `images`, `pairs` and `streets` hold what several of them share.
"""

from mcfbench.generators._synthetic.evacuation import Evacuation
from mcfbench.generators._synthetic.fleet import Fleet
from mcfbench.generators._synthetic.image_grid import ImageGrid
from mcfbench.generators._synthetic.placement import Placement
from mcfbench.generators._synthetic.roads import Roads
from mcfbench.generators._synthetic.tracking import Tracking
from mcfbench.generators._synthetic.transport import Transport
from mcfbench.generators._synthetic.unwrap import Unwrap

__all__ = [
    "Evacuation",
    "Fleet",
    "ImageGrid",
    "Placement",
    "Roads",
    "Tracking",
    "Transport",
    "Unwrap",
]

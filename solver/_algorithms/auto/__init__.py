"""The default algorithm, which has the others do the work.

`plan` picks them by the `shape` of the network. They run in a `relay`, each from where the last
one stopped, for as long as its `trials` allow. With two threads they can `race`.
"""

from mcfbench.solver._algorithms.auto.plan import auto

__all__ = ["auto"]

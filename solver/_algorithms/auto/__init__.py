"""The default algorithm, which has the others do the work. docs/algorithms.md tells it in words.

`plan` goes through the approaches that may suit the `shape` of the network: `by_paths`,
`coarse_to_fine` and `by_pivots`. Their methods run in a `relay`, each from where the last one
stopped, for as long as its `trials` allow. With two threads they can `race`.

Each threshold is where the methods on either side measure about level, on the networks of
`make bench` at seeds other than the one that it reports.
"""

from mcfbench.solver._algorithms.auto.plan import auto

__all__ = ["auto"]

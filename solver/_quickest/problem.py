"""The quickest-flow problem of the papers: one amount, from one source to one sink."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from mcfbench.solver._core import Integers, Network, variant
from mcfbench.solver._quickest.units import Units


@dataclass(frozen=True, eq=False)
class QuickestProblem(Units):
    """`amount` is in the user's units. Any more sources and sinks count as part of the first."""

    source: int
    sink: int
    amount: Fraction
    more_sources: tuple[int, ...] = ()
    more_sinks: tuple[int, ...] = ()

    @property
    def scaled_amount(self) -> int | Fraction:
        """The amount in the network's integer units of rate and time."""
        scaled = self.amount / (self.rate_unit * self.time_unit)
        return scaled.numerator if scaled.denominator == 1 else scaled

    @cached_property
    def part_of(self) -> Integers:
        """For each node, the source or the sink if it counts as that, and else itself."""
        part_of = np.arange(self.network.n, dtype=np.int32)
        part_of[[*self.more_sources]], part_of[[*self.more_sinks]] = self.source, self.sink
        return part_of

    @cached_property
    def joined(self) -> Network:
        """The network with the arcs of all sources moved to the first, and those of all sinks."""
        network = self.network
        if not self.more_sources and not self.more_sinks:
            return network
        return variant(network, tail=self.part_of[network.tail], head=self.part_of[network.head])


Problem = QuickestProblem  # its name in stored pickles

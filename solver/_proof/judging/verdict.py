"""What `verify` finds."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from mcfbench.solver._core import pickled_by_name


@pickled_by_name
@dataclass(frozen=True, kw_only=True)
class Verdict:
    """The judgement of a flow. It is true if the flow is optimal and its stated cost is right.

    Attributes:
        status: `suboptimal` is feasible, but a better flow exists. `wrong-cost` is optimal, but
            the cost stated with it is not its cost.
        reason: Why, in the network's node ids and units.
        cost: What the flow really costs; None if it is infeasible.
        flow_value: How much it ships, when that was to be maximised.

    >>> verdict = verify(Network([0, 0], [1, 1], [9, 9], [1, 4], [3, -3]), [3, 0])
    >>> bool(verdict), verdict.status, verdict.cost
    (True, 'optimal', 3)
    """

    status: Literal["optimal", "suboptimal", "infeasible", "wrong-cost"]
    reason: str
    cost: int | Decimal | None = None
    flow_value: int | Decimal | None = None

    def __bool__(self) -> bool:
        return self.status == "optimal"

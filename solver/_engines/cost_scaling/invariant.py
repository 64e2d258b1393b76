"""What holds at the end of every phase. A checked build of the kernels asserts it."""

import numpy as np

from mcfbench.solver._core import Integers, magnitude, with_room
from mcfbench.solver._engines.shared import Form


def check_epsilon_optimal(
    form: Form, flow: Integers, price: Integers, epsilon: int, scale: int
) -> None:
    """The flow is feasible, and no residual arc has a scaled reduced cost below −ε."""
    capacity, cost, supply = map(form.width.unpack, (form.capacity, form.cost, form.supply))
    flow = with_room(flow, magnitude(supply) + 2 * form.m * magnitude(flow))
    excess = supply.astype(flow.dtype)
    np.subtract.at(excess, form.tail, flow)
    np.add.at(excess, form.head, flow)
    if excess.any() or (flow < 0).any() or (flow > capacity).any():
        raise AssertionError("a phase left a flow that is not feasible")

    largest = scale * magnitude(cost) + 2 * magnitude(price) + epsilon
    price = with_room(price, largest)
    reduced = scale * with_room(cost, largest) + price[form.tail] - price[form.head]
    if (((reduced < -epsilon) & (flow < capacity)) | ((reduced > epsilon) & (flow > 0))).any():
        raise AssertionError("a phase left a flow that is not ε-optimal")

from mcfbench.solver._core.exact import Integers

def plain_arrays(
    tail: object, head: object, capacity: object, cost: object, supply: object
) -> tuple[Integers, Integers, Integers, Integers, Integers] | None: ...

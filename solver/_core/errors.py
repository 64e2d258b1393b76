"""The two errors that reach a caller."""

from mcfbench.solver._core.pickles import pickled_by_name


@pickled_by_name
class InputError(ValueError):
    """A file, array or option that cannot be used. The message names the cause.

    >>> try:
    ...     Network(tail=[0], head=[5], capacity=[1], cost=[1], supply=[0, 0])
    ... except InputError as error:
    ...     print(error)
    head[0] = 5 is not a node: supply has 2 entries, counted from 0
    """


@pickled_by_name
class CertificateError(Exception):
    """An answer failed its check, which is a bug in mcfbench.

    The message says which condition fails, and where. `verify` does not raise this for a wrong
    flow of yours: it returns a `Verdict`.

    >>> try:
    ...     print(solve(Network([0], [1], [5], [2], [3, -3])).cost)
    ... except CertificateError as error:
    ...     print("please report this:", error)
    6
    """

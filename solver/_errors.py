"""What can go wrong. The first two reach the caller; the others end a kernel's run."""


class InputError(ValueError):
    """A file, array or option that cannot be used. The message names the cause."""


class CertificateError(Exception):
    """An answer failed its check. The message says which condition fails, and where."""


class Infeasible(Exception):
    """Some excess can reach no deficit."""


class PriceOverflow(Exception):
    """A price neared the limit of its width."""


class Stopped(Exception):
    """The time limit passed, or another thread found the answer first."""


class OverBudget(Exception):
    """A kernel has done all the work that it was allowed."""

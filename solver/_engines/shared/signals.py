"""The ways in which a kernel ends without an answer. None of them reaches a user."""


class Infeasible(Exception):
    """Some excess can reach no deficit."""


class PriceOverflow(Exception):
    """A price neared the limit of its width."""


class Stopped(Exception):
    """The time limit passed, or another thread found the answer first."""

"""New numbers for the nodes of a large map, so that neighbours lie close together in memory."""

from mcfbench.solver._algorithms.locality.numbering import Numbering, is_scattered

__all__ = ["Numbering", "is_scattered"]

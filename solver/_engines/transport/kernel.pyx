"""Networks that are a matrix: an arc from each node of one side to each node of the other."""

include "shared/run.pxi"
include "recognise.pxi"
include "assignment.pxi"

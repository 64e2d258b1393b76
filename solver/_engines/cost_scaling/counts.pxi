# The operations that cost scaling counts.

cdef struct Counts:
    int64_t pushes
    int64_t relabels
    int64_t epsilon_steps      # the relabels by which the bounded lookahead lowers an empty node
    int64_t set_relabels       # nodes moved by a global update, each counted once in it
    int64_t set_relabel_steps  # the same, but once for each ε that it moved
    int64_t global_updates
    int64_t refines
    int64_t phases_skipped
    int64_t fix_ins
    int64_t arc_scans

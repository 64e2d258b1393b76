"""The figures and claims of the two papers, declared as data over the sweep's grids.

`registry.py` lists the figures. `series.py` and `figure.py` have the words to declare one in, and
`claims.py` and `measures.py` those for its claims. `evidence.py` finds their numbers, in the runs
or in the papers. Nothing here solves or draws.
"""

"""Experiments: running many solves, and making sense of their times.

Each subfolder has its own interface, so that a caller loads only what it needs. From the top down:

    _report     a folder of runs as tables, plots and pages
    _figures    the figures and claims of the papers
    _drawing    the look of every plot (matplotlib)
    _results    the runs as a table, and their statistics (pandas)
    _stress     finding a small network on which a solver is wrong
    _sweep      doing a grid of runs, and keeping their rows
    _peers      other people's solvers
"""

__all__: list[str] = []

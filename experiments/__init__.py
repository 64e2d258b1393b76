"""Run grids, the results table, peers, figures and reports."""

"""Runs grids of experiments into a folder, and reads them back.

    grid = Grid(generated(["goto-8"], [256, 512], [1, 2]), codes(alphas=[2, 10]), time_limit=10)
    outcome = run_sweep([grid], folder, jobs=1, scheduler=None, progress=show)
    runs = load_runs(folder, [grid])

`grid.py` has `Grid` and `Code`, `instances.py` the instances, `rows.py` the columns and statuses,
`sweep.py` has `run_sweep`, and `table.py` has `load_runs`. `show` gets a `Step` with `done`,
`total` and `label`. `outcome.disputes` has a line for each wrong answer or disagreement. A run that
several grids share, or that the folder already holds, is done once.

Workers import this package, so it imports nothing itself.
"""

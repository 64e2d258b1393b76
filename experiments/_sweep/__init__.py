"""Runs grids of experiments into a folder, and reads them back.

    grid = Grid(generated(["goto-8"], [256, 512], [1, 2]), codes(alphas=[2, 10]), time_limit=10)
    run_sweep([grid], folder)
    runs = load_runs(folder, [grid])

The modules, in the order that a run passes through them:

    what to run     request → grid, instances
    running it      sweep → pools or cluster → worker → measure, memory; time_outs, disputes
    what is kept    rows, folder, manifest; table reads it back

Workers import this package, so it imports nothing itself.
"""

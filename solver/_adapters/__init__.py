"""Other ways to ask. Each turns its own kind of problem into one for the pipeline, and back.

    matrices     `assign` and `transport`
    networkx     the NetworkX backend
    conversion   a problem as a file for another program

Each is imported by its own name, so that none loads the others.
"""

__all__: list[str] = []

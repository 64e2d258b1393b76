"""Says which presets of a sweep are the papers', and which is ours."""

from collections.abc import Iterator

import pandas as pd

_MEANINGS = {
    "goldberg": "is the preset of Goldberg's paper. It divides ε by exactly α.",
    "bkv": "is the preset of the paper of Bünnagel, Korte and Vygen. It divides ε by exactly α.",
    "tuned": "is our own fastest cost scaling. It keeps to α only roughly, so its α is not the "
    "papers'.",
}
_HINT = "For the α of a paper, add --heuristics bkv or --heuristics goldberg."


def about_presets(runs: pd.DataFrame) -> Iterator[str]:
    """A sentence on each, if the sweep varies α under `tuned` or sets it beside a paper's."""
    present = [name for name in _MEANINGS if runs["heuristics"].eq(name).any()]
    varies_alpha = runs.loc[runs["heuristics"] == "tuned", "alpha"].nunique() > 1
    if varies_alpha or ("tuned" in present and len(present) > 1):
        yield from (f"“{name}” {_MEANINGS[name]}" for name in present)
        if present == ["tuned"]:
            yield _HINT

import pandas as pd

from mcfbench.experiments._report.findings import outcome_of


def claims(verdicts):
    return pd.DataFrame(verdicts.items(), columns=["finding", "verdict"])


def test_the_outcome_names_each_finding_that_fails_once():
    verdicts = {
        "Pushes fall, on type 2": "fails",
        "Pushes fall, on type 1": "holds",
        "Relabels stay, on type 2": "fails",
        "Relabels stay, on type 1": "fails",
        "Time falls": "tie",
    }
    assert outcome_of(claims(verdicts)) == (
        "Here 1 claim holds, 1 is a tie and 3 fail. "
        "Not found: “Pushes fall, on type 2”; “Relabels stay”."
    )


def test_an_outcome_without_failures_is_only_the_count():
    assert outcome_of(claims({"Time falls": "holds"})) == "Here 1 claim holds."

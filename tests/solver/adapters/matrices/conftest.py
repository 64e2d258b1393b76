"""Switches between the two ways through `assign` and `transport`."""

from contextlib import contextmanager

import pytest

from mcfbench.solver._adapters.matrices import matching, short_way, transportation


@pytest.fixture
def general_way():
    """A context in which the short way settles nothing."""

    @contextmanager
    def context():
        with pytest.MonkeyPatch.context() as patch:
            for name in "assign_plain", "transport_plain", "transport_one":
                patch.setattr(short_way, name, lambda *_: None)
            patch.setattr(short_way, "assign_each", lambda each, _: [None] * len(each))
            yield

    return context


@pytest.fixture
def only_short_way(monkeypatch):
    """Fails the test if a problem reaches column generation."""
    for module in matching, transportation:
        monkeypatch.setattr(module, "solve_exactly", lambda *_: pytest.fail("not the short way"))


@pytest.fixture(params=["wide vectors", "plain loops"])
def either_scan(request):
    short_way.use_wide_vectors(request.param == "wide vectors")
    yield
    short_way.use_wide_vectors(True)

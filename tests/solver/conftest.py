import pytest


@pytest.fixture
def nothing_is_tiny(monkeypatch):
    """Sends small networks down the table of rules, and past the short way."""
    for name in "TINY_ARCS", "TINY_MAX_FLOW_ARCS":
        monkeypatch.setattr(f"mcfbench.solver._strategy.thresholds.{name}", 1)

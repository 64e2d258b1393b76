import pytest

from mcfbench.experiments._drawing import Image
from mcfbench.experiments._report import document


@pytest.fixture
def no_plots(monkeypatch):
    """Drawing is slow, so a test of words and tables does without."""
    monkeypatch.setattr(document, "render", lambda drawing, pdf: Image(b"", b"", b""))

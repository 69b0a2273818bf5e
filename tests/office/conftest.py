import pytest


@pytest.fixture
def quick_paper(monkeypatch):
    """For tests that never read a note."""
    monkeypatch.setattr("designs.note.html_to_pdf", lambda html: b"%PDF")

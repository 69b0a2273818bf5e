import pytest

from designs.engine.plate_study import search


@pytest.fixture
def quick_paper(monkeypatch):
    """For tests that never read a note."""
    monkeypatch.setattr("designs.note.html_to_pdf", lambda html: b"%PDF")


@pytest.fixture(scope="session")
def studies():
    return {}


@pytest.fixture(autouse=True)
def each_plate_is_solved_once(monkeypatch, studies):
    """Many tests share three plates, and the finite elements are a pure function."""

    def remembered(design, result, budget, **options):
        if (key := repr((design, result.anchor, options))) not in studies:
            studies[key] = study_plate(design, result, budget, **options)
        return studies[key]

    study_plate = search.study_plate
    monkeypatch.setattr(search, "study_plate", remembered)

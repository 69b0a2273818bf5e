"""What release 1.1.0 gave to programs, in its shapes."""

import pytest

from anchors import editor, grid, sheet
from anchors.models import Embedment, Finish


def test_the_editors_sections():
    rows = [["Title"], ["product.method", "cc"], ["anchor.code", "M8"], ["N_Rd_c cracked", 4.0]]
    found = {section["title"]: section for section in editor.sections(rows, [grid.Fault(3, 1, "")])}
    assert found["Product"]["lines"][0]["choices"] == ["assessment", "simplified", "cc"]
    assert found["Failure modes: design resistances and factors"] == {
        "title": "Failure modes: design resistances and factors",
        "headings": ["M8", "new"],
        "wide": True,
        "lines": [
            {
                "index": 3,
                "key": "N_Rd_c cracked",
                "title": "Concrete cone cracked",
                "unit": "kN",
                "bad_key": False,
                "fixed": False,
                "choices": None,
                "cells": [("4", "M8", True), ("", "new", False)],
            }
        ],
    }
    assert len(found["Other rows"]["lines"]) == 3


@pytest.mark.django_db
def test_a_data_sheets_sections():
    anchors = Embedment.objects.filter(code__in=["spit-screw/5/35", "spit-screw/6/55"])
    found = sheet.sections(list(anchors), Finish.objects.filter(product__code="spit-screw"))
    assert next(iter(found)) == "Dimensions and limits"
    assert found["Dimensions and limits"][0] == ("Bolt diameter", "d", "mm", ["5", "6"])
    assert found["Failure modes: design resistances and factors"][0] == (
        "Steel, tension",
        "N_Rd,s",
        "kN",
        ["6.2", "9.8"],
    )
    assert found["Installation"][-1].title.startswith("Torque: ")

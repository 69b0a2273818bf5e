import csv
from io import StringIO

import pytest
from django.conf import settings
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command

from anchors import changes, grid, spreadsheet
from anchors.loading import load_fixtures
from anchors.models import Product, Revision
from designs import catalogue, services
from designs.office import notes
from designs.workbench.form import inputs_from
from holdfast import tables
from tests.anchors.forms import address, changed, post
from tests.builders import OWN, design, verify


def submit(admin, path, sheet, reason=None):
    """Reviews the sheet; with a reason, applies it too."""
    form = {f"row-{index}": list(map(grid.cell_text, row)) for index, row in enumerate(grid.rows_of(sheet))}
    review = post(admin, path, form)
    if reason is None:
        return review
    doubts = [text for text, _ in review.context["doubts"]]
    form |= {
        "apply": "",
        "reviewed": review.context.get("token", ""),
        "finding": doubts,
        "reason": [reason] * len(doubts),
    }
    return post(admin, path, form)


def test_a_change_is_reviewed_recorded_flagged_and_reverted(admin, office, monkeypatch):
    monkeypatch.setattr("designs.note.html_to_pdf", lambda html: b"%PDF")
    note = notes.issue(office.connection.latest, "Engineer", "")
    note.refresh_from_db()
    original, path = changes.current_sheet("wurth-w-bs"), address("wurth-w-bs")
    weaker = changed("wurth-w-bs", "N_Rd_s", "10/68", 4.325)
    review = submit(admin, path, weaker)
    assert review.context["impact"] == (1, 1, 1) and "Secret" not in review.text
    assert review.context["differences"] == [("N_Rd_s · 10/68", "30", "4.325")]
    assert submit(admin, path, weaker, reason="").status_code == 200
    assert verify(N=8.65).verdict == "pass" and not note.superseded

    assert submit(admin, path, weaker, reason="New tests").status_code == 302
    revision = Revision.objects.first()
    assert (revision.author, revision.before) == ("admin@example.org", original)
    home = office.engineer.get("/").text
    assert "To look at again" in home and "50\u00a0%" in home and "200\u00a0%" in home
    assert "superseded" in office.engineer.get(f"/connections/{office.connection.id}/history/").text

    assert admin.get(f"{path}?revert={revision.number}").context["differences"][0] == ("N_Rd_s · 10/68", "4.325", "30")
    submit(admin, path, revision.before, reason="")
    assert "To look at again" not in office.engineer.get("/").text and not note.superseded


def test_no_reason_lets_an_impossible_value_in(admin):
    page = submit(admin, address("wurth-w-bs"), changed("wurth-w-bs", "N_Rd_s", "10/68", 300), reason="Trust me")
    assert "more than any steel gives" in page.text
    assert catalogue.current().anchors["wurth-w-bs/10/68"].simplified.N_Rd_s == 30


def test_an_anchor_in_use_can_be_withdrawn_but_not_removed(admin, office):
    sheet = changes.current_sheet("wurth-w-bs")
    for removal in (None, sheet | {"status": "draft"}):
        with pytest.raises(changes.Refused, match="10/68 is used"):
            changes.apply("wurth-w-bs", removal, "admin", "")
    changes.apply("wurth-w-bs", sheet | {"status": "withdrawn"}, "admin", "")
    assert "withdrawn" in office.reader.get(office.connection.get_absolute_url()).text
    assert len(services.select(services.read_design(design()))) == 112 - 14


def test_an_own_anchor_is_promoted_and_priced(admin):
    form = inputs_from(services.read_design(design(OWN | {"name": "X bolt"})).data)
    assert 'value="x-bolt"' in admin.post("/workbench/promote/", form, follow=True).text
    sheet = admin.session["promoted"] | {"manufacturer": "Example maker", "kind": "Wedge anchor"}
    sheet["anchors"]["drill_depth"], sheet["values"]["price"] = [120], [1.5]
    sheet["finishes"] = [{"code": "zinc", "exposure": "dry", "name": "Zinc", "torque": [50]}]
    submit(admin, "/admin/anchors/product/add/", sheet, reason="")
    assert "x-bolt/12/100" not in catalogue.current().anchors
    assert admin.get("/catalogue/x-bolt/").status_code == 404

    submit(admin, address("x-bolt"), sheet | {"status": "published"}, reason="")
    assert verify("x-bolt/12/100", N=15).utilisation == pytest.approx(0.5)
    assert [reason.code for reason in verify("x-bolt/12/100", method="datasheet").reasons] == ["method"]
    ranking = admin.post("/workbench/", form | {"view.sort": "price"}, headers={"HX-Request": "true"}).text
    assert ranking.index("pick-x-bolt") < ranking.index("pick-wurth") and "1.50" in ranking
    assert "12/100" in admin.get("/catalogue/x-bolt/").text
    admin.post(address("x-bolt").replace("change", "delete"))
    assert changes.current_sheet("x-bolt") is None


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_each_product_exports_and_imports_unchanged(admin, extension):
    for product in Product.objects.all():
        raw = admin.get(f"/admin/anchors/product/export.{extension}", {"code": product.code}).content
        assert grid.sheet_from(spreadsheet.imported(raw)) == product.sheet


@pytest.mark.django_db
@pytest.mark.parametrize(("separator", "encoding"), [(";", "utf-8-sig"), ("\t", "utf-16"), (";", "cp1252")])
def test_files_as_spreadsheets_save_them(separator, encoding):
    sheet = changes.current_sheet("ramset-drop-in-316") | {"errata": []}
    rows = [["Title"], [], *spreadsheet.exported(sheet), [None] * 9]
    text = StringIO()
    commas = (
        [str(cell).replace(".", ",") if isinstance(cell, float) else cell for cell in [*row, None]] for row in rows
    )
    csv.writer(text, delimiter=separator).writerows(commas)
    assert grid.differences(sheet, grid.sheet_from(spreadsheet.imported(text.getvalue().encode(encoding)))) == []


def test_an_import_names_the_bad_cell_and_applies_nothing(admin):
    rows, before = spreadsheet.exported(changes.current_sheet("spit-screw")), catalogue.current().revision
    index = [row[0] for row in rows].index("N_Rd_s")
    rows[index][4] = "9.8 kN"
    for raw, cause in (
        (tables.as_csv(rows), f"Row {index + 1}, column E (N_Rd_s)"),
        (b"PK\x03", "damaged"),
        (b"a,b", "product.code"),
    ):
        assert cause in admin.post(address("spit-screw"), {"file": SimpleUploadedFile("p", raw), "apply": ""}).text
    assert catalogue.current().revision == before


@pytest.mark.django_db
def test_an_upgrade_keeps_an_admins_edit_and_reports_the_conflict(tmp_path):
    changes.apply("spit-screw", changed("spit-screw", "N_Rd_s", "5/35", 6.0), "admin", "")
    text = (settings.CATALOGUE_FIXTURES / "spit-screw.yaml").read_text("utf-8")
    (tmp_path / "spit-screw.yaml").write_text(text.replace("[6.2, 9.8, 9.8, 9.8]", "[6.1, 9.7, 9.8, 9.8]"), "utf-8")
    load_fixtures(tmp_path)
    product = Product.objects.get(code="spit-screw")
    assert product.sheet["values"]["N_Rd_s"] == [6.0, 9.7, 9.8, 9.8]
    assert product.conflicts == ["values N_Rd_s of 5/35: kept 6.0, but the release has 6.1"]
    assert Revision.objects.first().author == "holdfast load_catalogue"


@pytest.mark.django_db
def test_the_shipped_catalogue_has_no_unexplained_finding(monkeypatch):
    monkeypatch.setattr("anchors.management.commands.audit_catalogue.prepare", lambda: None)
    call_command("audit_catalogue", stdout=(output := StringIO()))
    assert output.getvalue().endswith("0 unexplained.\n") and "8/52" in output.getvalue()


@pytest.mark.django_db
@pytest.mark.parametrize(("key", "cause"), [("N_Rd_s cracked", "takes no state"), ("N_Rd_p cracked", "repeats")])
def test_a_row_that_the_engine_would_ignore_is_refused(key, cause):
    with pytest.raises(grid.GridError, match=cause):
        grid.sheet_from([*grid.rows_of(changes.current_sheet("spit-screw")), [key, 0.5]])


@pytest.mark.django_db
def test_a_later_rule_that_doubts_an_admins_edit_does_not_hold_up_an_upgrade(tmp_path):
    edited = changed("wurth-w-faz", "V_Rk_s", "M8/46", 17)
    changes.apply("wurth-w-faz", edited, "admin", "", tolerated=changes.obstacles("wurth-w-faz", edited))
    text = (settings.CATALOGUE_FIXTURES / "wurth-w-faz.yaml").read_text("utf-8")
    (tmp_path / "wurth-w-faz.yaml").write_text(text.replace("k8: [2.4,", "k8: [2.3,"), "utf-8")
    load_fixtures(tmp_path)
    values = catalogue.current().anchors["wurth-w-faz/M8/46"].assessment
    assert (values.V_Rk_s, values.k8) == (17, 2.3)

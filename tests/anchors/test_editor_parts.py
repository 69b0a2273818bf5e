import random

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from anchors import changes, grid, spreadsheet
from anchors.models import Product
from designs import catalogue, catalogue_hooks, services
from designs.own_product import sheet_of
from holdfast import tables
from tests.anchors.forms import Page, address, changed, opened, upload
from tests.anchors.sources import RELEASED
from tests.builders import OWN, design, verify


@pytest.mark.parametrize("code", ["hilti-hst3", "hilti-hit-re-500", "hilti-hus-hr", "wurth-w-bs", "spit-screw"])
def test_a_walk_through_every_part_changes_nothing(admin, code):
    page = opened(admin, code)
    for tab in page.response.context["tabs"]:
        page = page.press(part=tab.code)
        assert page.response.context["at"] == tab.code and not page.response.context["unsaved"]
        assert len(page.boxes) < 600
    review = page.press(part="review").response.context
    assert review["sheet"] == changes.current_sheet(code) and review["doubts"] == []


def test_an_error_names_its_field_finish_and_size_and_keeps_the_text(admin):
    label = "C2: pull-out N_Rk,p,eq (Zinc), M12/70"
    review = opened(admin, "hilti-hst3", "seismic").press({label: "17.9 kN"}, part="fire").press(part="review")
    assert review.response.context["errors"] == ["C2: pull-out N_Rk,p,eq (Zinc) of M12/70: '17.9 kN' is not a number"]
    page = review.press(part="seismic")
    assert [(name, box["value"]) for name, box in page.boxes.items() if "aria-invalid" in box] == [(label, "17.9 kN")]
    review = page.press({label: ""}, part="review")
    assert review.response.context["errors"] == ["M12/70 (Zinc): C2: pull-out N_Rk,p,eq is missing"]
    assert "aria-invalid" in review.press(part="seismic").boxes[label]


def test_seismic_and_fire_values_reach_a_design(admin):
    typed = {"C1: steel, tension N_Rk,s,eq (Zinc), 10/75": "55", "C1: pull-out N_Rk,p,eq (Zinc), 10/75": "12"}
    page = opened(admin, "hilti-hus4", "seismic").press(typed, part="fire")
    typed = {f"R60: steel, {what} (Zinc), 10/75": "2" for what in ("tension N_Rk,s,fi", "shear V_Rk,s,fi")}
    assert page.press(typed, part="review").press(apply="").response.status_code == 302
    assert verify("hilti-hus4/10/75", loads=[{"N": 4, "situation": "seismic-c1"}]).utilisation == pytest.approx(
        4 / (12 / 1.5)
    )
    assert verify("hilti-hus4/10/75", loads=[{"N": 1, "situation": "fire-r60"}]).utilisation == pytest.approx(1 / 2)


def test_removing_a_size_a_finish_or_a_condition_takes_its_figures_along(admin):
    page = opened(admin, "hilti-hst3", "sizes").press(do="remove-size:1").press(do="remove-finish:zinc")
    sheet = page.press(part="review").response.context["sheet"]
    assert sheet["anchors"]["h_ef"][:2] == [47, 60] and "M10/40" not in {
        entry["anchor"] for entry in sheet["distances"]
    }
    assert sheet["values"]["V_Rk_s in a4"][:2] == [15.7, 25.3] and not any("zinc" in key for key in sheet["values"])

    page = opened(admin, "hilti-hit-re-500", "bond").press(do="remove-condition:cored 24/40")
    page.press(do="raise-finish:zinc-5-8").press(part="review").press(apply="")
    rod = catalogue.current().anchors["hilti-hit-re-500/M12"]
    assert [(bond.hole, bond.temperature_long) for bond in rod.bond[3:]] == [("flooded", 43), ("cored", 43)]
    assert [finish.code for finish in rod.finishes] == ["zinc-5-8", "zinc", "a4"]


@pytest.mark.parametrize(
    ("part", "sent", "cause"),
    [
        ("sizes", {"do": "add-sizes", "new_sizes": "M36 M12"}, "M12 would be there twice"),
        ("sizes", {"do": "add-finish", "new_name": "Zinc"}, "code zinc already"),
        ("bond", {"do": "add-condition", "new_long": "80", "new_short": "50"}, "at least the long-term"),
        ("bond", {"part": "shear", "new_long": "24", "new_short": "40"}, "there already"),
        ("tension", {"do": "add-row", "new_row": "N_Rd_s", "new_finish": "a4"}, "cannot differ by finish"),
    ],
)
def test_what_cannot_be_added_is_said_and_stays_in_its_box(admin, part, sent, cause):
    page = opened(admin, "hilti-hit-hy-200", part).press(**sent)
    assert cause in page.response.context["alert"] and page.response.context["at"] == part
    values = {field["name"].replace("-", "_"): field.get("value") for field in page.fields}
    assert all(values[name] == text for name, text in sent.items() if name.startswith("new"))


def test_a_colleagues_change_is_noticed_across_parts_and_never_overwritten_unseen(admin):
    page = opened(admin, "spit-screw", "tension")
    reviewed = page.press(part="review")
    changes.apply("spit-screw", changed("spit-screw", "N_Rd_s", "5/35", 6.0), "colleague", "")
    assert "Someone changed" in page.press(part="shear").press(part="review").response.text
    assert reviewed.press(apply="").response.status_code == 200
    with pytest.raises(changes.Refused, match="meanwhile"):
        changes.apply("spit-screw", reviewed.response.context["sheet"], "admin", "", replacing={})
    assert catalogue.current().anchors["spit-screw/5/35"].cc.N_Rd_s == 6.0


def test_a_review_writes_nothing_and_verifies_outside_any_transaction(office, monkeypatch):
    depths, count = [], catalogue_hooks.count

    def watched(*arguments):
        depths.append(len(connection.atomic_blocks))
        return count(*arguments)

    monkeypatch.setattr(catalogue_hooks, "count", watched)
    with CaptureQueriesContext(connection) as queries:
        assert changes.preview("wurth-w-bs", changed("wurth-w-bs", "N_Rd_s", "10/68", 4.325)) == (1, 1, 1)
    assert depths == [len(connection.atomic_blocks)]
    assert [query["sql"] for query in queries if not query["sql"].startswith("SELECT")] == []


@pytest.mark.parametrize("path", sorted(RELEASED.glob("[rsw]*")), ids=lambda path: path.name)
def test_a_spreadsheet_of_1_1_0_wipes_nothing_that_it_could_not_hold(admin, path):
    size = changes.current_sheet(path.stem)["anchors"]["code"][1]
    changes.apply(path.stem, present := changed(path.stem, "t_fix_max", size, 80), "admin", "")
    review = upload(opened(admin, path.stem), path.name, path.read_bytes())
    assert review.response.context["differences"] == [] and review.response.context["doubts"] == []
    assert review.press(apply="").response.status_code == 302
    assert grid.differences(present, changes.current_sheet(path.stem)) == []


def test_a_spreadsheet_of_1_1_0_adds_a_product(admin):
    review = upload(
        Page(admin, admin.get("/admin/anchors/product/add/")), "x-bolt.csv", (RELEASED / "x-bolt.csv").read_bytes()
    )
    assert review.press(apply="").response.status_code == 200  # the audit asks about its shear
    review.press(apply="", reason="By the assessment")
    assert verify("x-bolt/M12", N=15).utilisation == pytest.approx(15 / (45 / 1.5))


@pytest.mark.django_db
def test_a_spreadsheet_of_today_can_remove_the_sources():
    sheet = changes.current_sheet("spit-screw")
    rows = [row for row in spreadsheet.template_rows(sheet) if row[0] != "source"]
    assert "sources" not in grid.sheet_from(spreadsheet.completed(rows, sheet))


def test_the_template_for_a_bonded_anchor_has_its_rows_and_no_pull_out(admin):
    raw = admin.get("/admin/anchors/product/export.csv", {"form": "bonded"}).content
    keys = [row[0] for row in tables.read_rows(raw, "product.code")]
    assert {"tau_Rk cracked for hammer 24/40", "h_ef_max", "h_min_over", "d_0", "seismic.C2.tau_Rk"} <= set(keys)
    assert not any("N_Rk_p" in key or "fire" in key for key in keys)


@pytest.mark.django_db
def test_a_promoted_bonded_anchor_keeps_every_value():
    own = {name: value for name, value in OWN.items() if not name.startswith("N_Rk_p")}
    own |= {"d_0": 14, "bond": {"tau_Rk_ucr": 15, "tau_Rk_cr": 7, "psi0_sus": 0.8}}
    own |= {"seismic": {"C1": {"N_Rk_s": 50, "tau_Rk": 5, "V_Rk_s": 20}}}
    document = services.read_design(design(own))
    sheet = sheet_of(document.chosen, document.design.use) | {"manufacturer": "Example maker", "kind": "Bonded anchor"}
    sheet["finishes"] = [{"code": "zinc", "exposure": "dry", "name": "Zinc", "torque": [40]}]
    sheet = grid.sheet_from(grid.rows_of(sheet | {"status": "published"}))
    [made] = catalogue.anchors_of(sheet).values()
    assert (made.assessment, made.bond, made.d_0) == (document.chosen.assessment, document.chosen.bond, 14)
    assert changes.obstacles(sheet["code"], sheet) == []


@pytest.mark.parametrize("seed", range(6))
def test_a_damaged_table_gives_errors_or_a_review_never_an_exception(admin, seed):
    chance = random.Random(seed)
    junk = ["", "", "0", "x", "none", "not decisive", "1e6", "finish", "finish a", "f_b", "distances", "k7 in", "nan"]
    junk += ["tau_Rk cracked for cored 1/2", "anchor.code", "bonded", "cc", "V_Rd_c_table at x", "article", "h_ef_max"]
    for _ in range(6):
        code = chance.choice(["hilti-hda-p", "wurth-w-faz", "hilti-hit-re-500", "spit-screw"])
        rows = grid.rows_of(changes.current_sheet(code))
        for row in chance.sample(rows, chance.choice([1, 1, 4])):
            row[chance.randrange(len(row))] = chance.choice(junk)
        raw = tables.as_csv([[row[0], "", "", *row[1:]] for row in rows])
        sent = {"at": "general", "part": "review", "file": SimpleUploadedFile("p.csv", raw)}
        page = Page(admin, admin.post(address(code), sent))
        context = page.response.context
        assert context.get("errors") or context.get("token") or context["alert"]
        for part in {problem.part for problem in context["problems"]}:
            assert page.press(part=part or "general").response.status_code == 200


def test_a_product_that_shares_a_shipped_code_can_be_deleted(admin):
    Product.objects.filter(code="hilti-hus4").update(shipped=None)
    assert "would come back" in admin.post(address("hilti-hst3", "delete")).text
    assert admin.post(address("hilti-hus4", "delete")).status_code == 302


def test_a_finish_that_is_added_is_offered_its_own_steel(admin):
    page = opened(admin, "wurth-w-faz", "sizes").press(do="add-finish", new_name="A4")
    boxes = page.press(part="tension").boxes
    assert boxes["Steel, tension N_Rk,s, M12/70"]["value"] == "40"
    assert boxes["Steel, tension N_Rk,s (A4), M12/70"]["value"] == ""


def test_an_upgrades_conflicts_are_shown_in_words(admin):
    stored = [
        "values N_Rk_s in a4 of M12/70: kept 40.0, but the release has None",
        "anchors h_ef of M8/47: kept 46.0, but the release has 47.0",
        "description: kept <b>ours, but the release has theirs",
    ]
    Product.objects.filter(code="hilti-hst3").update(conflicts=stored)
    html = admin.get(address("hilti-hst3")).text
    assert "N<sub>Rk,s</sub> (Stainless A4 (HST3-R)): kept 40.0, but the release has an empty cell" in html
    assert "M8/47, Effective depth h<sub>ef</sub>: kept 46.0" in html and "kept &lt;b&gt;ours" in html

"""Neither the editor nor a spreadsheet changes, drops or misplaces a value without a word."""

import pytest

from anchors import changes, grid, spreadsheet
from anchors.column import Column
from anchors.comparison import changes_between
from anchors.draft import Draft
from anchors.omissions import omissions
from holdfast import tables
from tests.anchors.forms import Page, opened
from tests.anchors.sources import shipped


def rows_of(code, **replaced):
    return grid.rows_of(shipped(code) | replaced)


@pytest.mark.parametrize(
    ("code", "row", "cause"),
    [
        ("hilti-hus4", ["anchor.c_min cracked", *[30] * 8], "takes no words after anchor.c_min"),
        ("hilti-hus4", ["only.dry_only in zinc", "yes"], "takes no words after only.dry_only"),
        ("wurth-w-faz", ["distances in a4", "M8/46", "", 90, 40, 40, 40, 40], "takes no words after distances"),
        ("wurth-w-faz", ["distances", "M8/46", "", 90, 40, 40, 40, 40, 75], "more than its 7 cells"),
        ("wurth-w-faz", ["distances", "M8/46 M12/70", "", 90, 40, 40, 40, 40], "does not have"),
        ("spit-screw", ["f_b at 20,0", 0.9], "is given twice"),
        ("spit-screw", ["f_b cracked at 21", 0.9], "not a known row"),
        ("spit-screw", [f"finish hcr aggressive {'x' * 101}", 5], "at most 100 characters"),
        ("hilti-hda-p", ["k8 in a4", "–"], "a dash does not take away"),
    ],
)
def test_a_row_that_would_not_be_read_as_it_is_meant_is_refused(code, row, cause):
    with pytest.raises(grid.GridError, match=cause):
        grid.sheet_from([*rows_of(code), row])


def test_a_dash_is_empty_where_the_size_does_not_come_in_the_finish():
    sheet = grid.sheet_from([*rows_of("hilti-hda-p"), ["k8 in a4", 1, 1, 1, "–"]])
    assert sheet["values"]["k8 in a4"] == [1, 1, 1, None]


@pytest.mark.parametrize("row", [["N0_Rk_sp", 9, 12, 15, 18], ["N0_Rk_sp", "", "12,5", 15], ["only.dry_only", "yes"]])
def test_values_that_start_before_column_d_are_refused(row):
    rows = [*spreadsheet.exported(shipped("hilti-hda-p")), row]
    with pytest.raises(tables.TableError, match=f"Row {len(rows)} .* column B or C"):
        spreadsheet.imported(tables.as_csv(rows))


def test_an_old_table_is_not_overruled_by_the_rows_that_it_could_not_hold():
    present = shipped("hilti-hda-p")
    rows = [row for row in grid.rows_of(present) if " in " not in row[0] and row[0] != "product.form"]
    values = grid.sheet_from(spreadsheet.completed([*rows, ["N_Rk_s", 40, 60, 120, 180]], present))["values"]
    assert "N_Rk_s in zinc" not in values and values["V_Rk_s in zinc"] == present["values"]["V_Rk_s in zinc"]


def test_a_decomposed_accent_makes_no_second_maker():
    assert grid.sheet_from(rows_of("wurth-w-faz", manufacturer="Wu\u0308rth"))["manufacturer"] == "W\u00fcrth"


def left_out(rows):
    return [problem.text for problem in omissions(rows, grid.sheet_from(rows))]


def test_the_review_names_what_is_left_out():
    rows = rows_of("hilti-hit-hy-200")
    assert left_out(rows) == left_out([["Price list"], ["Key", "Values"], *rows]) == []
    assert "only.dry_only stands above" in left_out([["only.dry_only", "yes"], *rows])[0]
    assert "finish HCR, so that" in left_out([*rows, ["finish hcr aggressive HCR"]])[0]
    assert "cored hole, up to 24 °C" in left_out([*rows, ["tau_Rk uncracked for cored 24/40"]])[0]
    next(row for row in rows if row[0].startswith("finish a4"))[1] = None
    assert left_out(rows)[0].startswith("M8: the finish ")
    next(row for row in rows if row[0] == "anchor.code")[2] = None
    assert "A column after M8 has no size’s code" in left_out(rows)[0]


def test_a_new_size_does_not_take_over_a_column_whose_code_was_cleared():
    draft = Draft([["anchor.code", "M8", ""], ["anchor.h_ef", "50", "60"]])
    draft.add_sizes("M12")
    assert draft.codes == ["M8", "", "M12"]


def test_the_review_shows_what_a_finish_suits_and_which_comes_first():
    before = shipped("hilti-hda-p")
    zinc, stainless = before["finishes"]
    after = before | {"finishes": [stainless, zinc | {"exposure": "external"}]}
    assert changes_between(before, after) == [
        (f"What {zinc['name']} suits", "Dry interiors", "Outdoors too"),
        ("Order of the finishes", f"{zinc['name']} · {stainless['name']}", f"{stainless['name']} · {zinc['name']}"),
    ]


def test_the_review_pairs_an_entry_with_its_former_self():
    before = shipped("wurth-w-faz")
    first, *others = before["distances"]
    [(subject, old, new)] = changes_between(before, before | {"distances": [first | {"c_min": 33.0}, *others]})
    assert subject == "Set of distances" and f"c_min {first['c_min']:g} mm" in old and "c_min 33 mm" in new


def test_the_audit_sees_a_finishs_value_for_both_states_as_the_engine_does():
    sheet = grid.sheet_from([*rows_of("hilti-hda-p"), ["N_Rk_p in a4", 500]])
    assert Column(sheet, 0, "a4").get("N_Rk_p", "cracked") == 500 != Column(sheet, 0, "zinc").get("N_Rk_p", "cracked")


def test_the_type_and_the_code_follow_later_corrections(admin):
    typed = {"Maker": "Example", "Product name": "X", "Kind of anchor": "wedge"}
    page = Page(admin, admin.get("/admin/anchors/product/add/")).press(typed, part="sizes").press(part="general")
    page = page.press({"Product name": "Y", "Kind of anchor": "screw"}, part="sizes")
    filled = Draft(field["value"].split("\t") for field in page.fields if field["name"] == "kept").filled_in()
    assert (filled.text("code"), filled.text("kind")) == ("example-y", "Concrete screw")


def test_a_finish_takes_its_figures_and_articles_to_a_new_code(admin):
    before = changes.current_sheet("hilti-hda-p")
    page = opened(admin, "hilti-hda-p", "sizes")
    assert "already" in page.press(code_of_a4="zinc", part="review").response.context["alert"]
    sheet = page.press(code_of_a4="a4-80", part="review").response.context["sheet"]
    assert sheet["values"]["N_Rk_s in a4-80"] == before["values"]["N_Rk_s in a4"]
    draft = Draft(rows_of("spit-screw"))
    draft.recode_finish("zinc", "plated")
    assert {article["finish"] for article in grid.sheet_from(draft.rows)["articles"]} == {"plated", "a4"}


def test_a_finish_keeps_its_name_while_it_suits_nothing(admin):
    name = shipped("hilti-hda-p")["finishes"][1]["name"]
    review = opened(admin, "hilti-hda-p", "sizes").press({f"What {name} suits": ""}, part="review")
    assert "needs a name and what it suits" in review.response.text
    assert review.press(part="sizes").boxes["Name of the finish a4"]["value"] == name


def test_a_row_says_when_no_design_uses_it_and_what_holds_while_it_is_empty(admin):
    page = opened(admin, "wurth-w-faz", "tension")
    assert "No design uses it" not in page.response.text
    assert "No design uses it" in page.press(do="add-row", new_row="c_cr_N").response.text
    added = page.press(do="add-row", new_row="gamma_inst", new_finish="zinc")
    [own] = (
        box for label, box in added.boxes.items() if label.startswith("Installation factor γ_inst (") and "M12" in label
    )
    assert (own["value"], own["placeholder"]) == ("", "1")


def test_what_was_added_is_not_offered_again_when_something_else_is_refused(admin):
    page = opened(admin, "wurth-w-faz", "sizes").press(new_sizes="M30/150", new_name="Zinc", part="review")
    assert page.response.context["codes"][-1] == "M30/150" and "sizes" not in page.response.context["entered"]

from io import BytesIO

from openpyxl import load_workbook

from designs.models import Connection
from designs.office import saving, schedule
from tests.builders import OWN, design
from tests.office.support import BONDED, add, strip


def rows(office):
    header, *body = schedule.rows_of(office.project)
    return {row[7] or row[0]: dict(zip(header, row, strict=True)) for row in body}


def test_the_schedule_counts_anchors_and_keeps_text_as_text(office):
    add(office, "=1+1", quantity=5, sx=[100], sy=[100])
    add(office, "@weak\uffff", N=20)
    Connection.objects.filter(id=add(office, "gone").id).update(archived=True)
    address = f"/projects/{office.project.id}/schedule"
    sheet = load_workbook(BytesIO(office.reader.get(f"{address}.xlsx").content)).active
    released = ["Würth W-BS 10/68", "Zinc", 10, 95, 40, "Passes", 23, "=1+1, Secret mark"]
    assert [cell.value for cell in sheet[2][:8]] == released
    assert (sheet["H2"].data_type, sheet["F3"].value, sheet.max_row) == ("s", "Do not order: fails", 3)
    assert sheet["H3"].value.startswith("@weak")
    assert ',23,"\'=1+1, Secret mark"' in office.reader.get(f"{address}.csv").content.decode("utf-8-sig")


def test_a_screw_is_ordered_by_its_length(office):
    for mark, thickness in (("Node 10", 20), ("Node 2", 20), ("Thicker", 30)):
        add(office, mark, anchor="wurth-w-bs/10/60", plate={"thickness": thickness, "grout": 5})
    add(office, "Hanger", anchor="spit-screw/6/35")
    found = rows(office)
    assert [found[marks]["Least length, mm"] for marks in ("Node 2, Node 10", "Thicker")] == [75 + 20 + 5, 75 + 30 + 5]
    assert (found["Thicker"]["h_ef, mm"], found["Thicker"]["h_nom, mm"]) == (60, 75)
    assert "needs the plate's thickness" in found["Secret mark"]["Remarks"]
    assert "For a threaded rod" in found["Hanger"]["Article"]


def test_a_bonded_anchor_has_its_drill_depth_rod_and_mortar(office):
    plate = {"thickness": 15, "holes_filled": True}
    add(
        office,
        "Post",
        quantity=10,
        anchor=BONDED,
        depth=100,
        sx=[150],
        plate=plate,
        loads=[{"N": 2, "situation": "seismic-c1"}],
    )
    add(office, "Deeper", quantity=2, anchor=BONDED, depth=200)
    add(office, "Overloaded", quantity=50, anchor=BONDED, depth=100, N=500)
    found = rows(office)
    # π/4 · (14² − 12²) · 100 = 4.08 ml; the rod is 100 + 15 + 1.5 · 12.
    columns = "Drill, mm", "Depth, mm", "Quantity", "Least length, mm", "Mortar per hole, ml", "Mortar in all, ml"
    assert [found["Post"][title] for title in columns] == [14, 100, 20, 133, 4.1, 82]
    assert "filling set" in found["Post"]["Also order"] and "waste" in found["Post"]["Remarks"]
    [total] = [row for name, row in found.items() if name.startswith("Mortar for Hilti HIT-HY 200")]
    assert total["Mortar in all, ml"] == 82 + 17


def test_different_own_anchors_never_share_a_row(office):
    for mark, steel in (("A", 60), ("B", 60), ("C", 90)):
        add(office, mark, anchor=OWN | {"N_Rk_s": steel})
    assert rows(office).keys() == {"A, B", "C", "Secret mark"}


def test_only_a_plain_pass_reads_as_one(office, monkeypatch):
    add(office, "Limited", concrete={"gamma_c": 1.2})
    add(office, "Unloaded", loads=[{}])
    add(office, "Thin", **strip(6))
    saving.create(office.project, design("elsewhere/M12", sx=[100]), {"mark": "Imported", "quantity": 3}, "Engineer")
    with monkeypatch.context() as patch:
        patch.setattr(schedule, "_STUDY_SECONDS", -1)
        assert rows(office)["Thin"]["Status"] == "Do not order: plate not yet studied"
    found = rows(office)
    assert found["Limited"]["Status"] == "Passes, with limits" and "γ_c" in found["Limited"]["Remarks"]
    assert found["Unloaded"]["Status"] == "Do not order: no loads"
    assert found["Thin"]["Status"].startswith("Do not order: plate too thin, needs")
    imported = [found["Imported"][title] for title in ("Anchor", "Status", "Quantity")]
    assert imported == ["elsewhere/M12", "Do not order: cannot be verified", 6]

"""A project after the next analysis run. One W-BS 10/68 in non-cracked C20/25 pulls out at 17.3 kN, by its sheet."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from designs.batches import nodes
from designs.models import Connection
from designs.office import saving
from tests.office.batches import confirm, preview, reactions, rows
from tests.office.support import add

OLD_SOURCE = {
    "file": "old.csv",
    "mapping": "Vx = −FX [kN]; Vy = −FY [kN]; N = −FZ [kN]; Mx = −MX [kN·m]; My = −MY [kN·m]; T = −MZ [kN·m]",
}


def send(office, text, name="run.csv", **fields):
    form = {"table": SimpleUploadedFile(name, text.encode()), **fields}
    return office.engineer.post(f"/projects/{office.project.id}/loads/", form)


def previewed(office, uplifts, name="run.csv", **fields):
    fields = {"detail": office.connection.id, "match": "1"} | fields
    return preview(office.engineer, send(office, reactions(uplifts), name, **fields).url)


def stored(office):
    found = office.project.connections.exclude(id=office.connection.id).filter(archived=False)
    return sorted((row.mark, row.number, round(100 * row.utilisation)) for row in found)


def test_importing_again_updates_the_changed_and_adds_only_the_new(office):
    confirm(office.engineer, previewed(office, {1: [8.65, 1], 2: [1.73], "007": [1.73], 10: [3.46]}))
    renamed = Connection.objects.get(mark="Node 2")
    saving.save(renamed, 1, renamed.latest.design, {"mark": "Node 1 (east)", "quantity": 4}, "Owner")

    page = previewed(office, {1: [8.65, 1], 2: [34.6], "007": [3.46], 7: [8.65]}, "second.csv")
    first = page.context["rows"][0]
    assert (first.step.mark, first.before.utilisation, first.after.utilisation) == pytest.approx(
        ("Node 1 (east)", 0.1, 2)
    )
    assert rows(page)["Node 1"].idle and "left with the earlier loads: Node 10." in page.text
    before = stored(office)
    assert before == [("Node 007", 1, 10), ("Node 1", 1, 50), ("Node 1 (east)", 2, 10), ("Node 10", 1, 20)]

    assert "1 does not pass" in confirm(office.engineer, page).text
    after = [("Node 007", 2, 20), before[1], ("Node 1 (east)", 3, 200), before[3], ("Node 7", 1, 50)]
    assert stored(office) == after
    renamed.refresh_from_db()
    assert (renamed.quantity, renamed.latest.design["load_source"]["file"]) == (4, "second.csv")


def test_connections_of_release_1_1_are_found_by_their_first_mark(office):
    made = [add(office, f"Node {node}", load_source=OLD_SOURCE, N=1) for node in (1, 1, 2)]
    saving.save(made[2], 1, made[2].latest.design, {"mark": "C2"}, "Owner")
    page = previewed(office, {1: [8.65], 2: [3.46]})
    assert "More than one connection takes the loads of node 1." in page.text
    confirm(office.engineer, page)
    assert stored(office) == [("C2", 3, 20), ("Node 1", 2, 50), ("Node 1", 2, 50)]


def test_what_the_user_gave_a_connection_stays_or_is_named(office):
    loads = [{"name": "ULS1", "N": 1, "factor": 1.5}, {"name": "ULS1 reversed", "N": -1}]
    rod = add(office, "Node 1", "hilti-hit-hy-200/M12", depth=150, loads=loads)
    wall = add(office, "Node 2", concrete={"face": "wall"}, N=1)
    page = previewed(office, {1: [4], 2: [4]})
    assert "Loses the case ULS1 reversed" in page.text and "It is on a wall" in rows(page)["Node 2"].doubt
    assert "Left out: Node 2." in confirm(office.engineer, page).text
    rod.refresh_from_db()
    assert (rod.latest.design["loads"], rod.depth) == ([{"name": "ULS1", "N": 4, "factor": 1.5}], 150)
    assert wall.revisions.count() == 1


def test_a_load_point_that_would_count_the_moments_twice_is_named(office):
    add(office, "Node 1", load_point={"z": 900}, N=1)
    add(office, "Node 2", N=1)
    found = rows(previewed(office, {1: [4], 2: [4]}))
    assert ["load point adds moments" in found[mark].step.remark for mark in ("Node 1", "Node 2")] == [True, False]


def test_an_archived_node_comes_back_only_if_ticked(office):
    Connection.objects.filter(id=add(office, "Node 1", N=1).id).update(archived=True)
    page = previewed(office, {1: [8.65], 2: [8.65]})
    confirm(office.engineer, page)
    assert stored(office) == [("Node 2", 1, 50)] and "archived" in rows(page)["Node 1"].doubt


def test_two_open_previews_make_one_connection_for_a_node(office):
    first, second = previewed(office, {1: [8.65]}), previewed(office, {1: [1.73]})
    confirm(office.engineer, first)
    assert "given a connection meanwhile" in confirm(office.engineer, second).text
    assert stored(office) == [("Node 1", 1, 50)]


def test_a_usual_job_takes_reactions_at_its_plate_and_gets_an_anchor(office):
    asked = send(office, reactions({1: [5]}), match="1")
    assert "1 node has no connection yet" in asked.text and "Preview the results" not in asked.text
    confirm(office.engineer, previewed(office, {1: [5]}, detail="balustrade-post"))
    made = Connection.objects.get(mark="Node 1")
    assert (made.verdict, made.latest.design["load_point"]["z"]) == ("pass", 0) and made.latest.design["anchor"]


def test_loads_that_a_connection_cannot_take_are_named_and_the_others_saved(office):
    table = reactions({1: [8.65]}) + "\nBase,2,ULS1,Combination,0,0,0,0,0,5"  # torsion on one anchor
    page = preview(office.engineer, send(office, table, detail=office.connection.id, match="1").url)
    assert rows(page)["Node 2"].obstacle and "Left out: Node 2." in confirm(office.engineer, page).text
    assert stored(office) == [("Node 1", 1, 50)]


@pytest.mark.parametrize(("count", "refused"), [(3, False), (4, True)])
def test_the_limit_on_nodes(office, monkeypatch, count, refused):
    monkeypatch.setattr(nodes, "MAX_NODES", 3)
    assert ("at most 3" in send(office, reactions({node: [1] for node in range(1, count + 1)})).text) == refused


def test_a_table_without_nodes_is_refused(office):
    assert "Each row needs its node" in send(office, "Name,N,Vx\nULS,5,1", match="1", detail="blank").text

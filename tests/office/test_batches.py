"""Many connections at once. One W-BS 10/68 in non-cracked C20/25 pulls out at 17.3 kN, by its sheet."""

import pytest
from django.db import connection as database

from designs import services
from designs.batches import preparing, running
from designs.models import IssuedNote
from designs.office import saving, stock
from designs.office.views import stock_page
from holdfast import workers
from tests.builders import OWN, design
from tests.office.batches import change, confirm, preview, rows, select
from tests.office.support import BONDED, add, change_the_catalogue

PLATE = {"lx": 300, "ly": 300}

pytestmark = pytest.mark.usefixtures("quick_paper")


def fresh(connection):
    connection.refresh_from_db()
    return connection


def test_an_anchor_is_changed_only_after_the_preview_and_only_where_ticked(office):
    own, small = add(office, "Own", OWN, N=8.65), add(office, "Small", "wurth-w-bs/6/44", N=34.6)
    page = change(office, [office.connection, own, small], {"anchor": "wurth-w-bs/10/68"})
    found = rows(page)
    assert list(found) == ["Small", "Own", "Secret mark"] and found["Secret mark"].idle
    assert (found["Own"].before.utilisation, found["Own"].after.utilisation) == pytest.approx((8.65 / 30, 0.5))
    assert found["Small"].after.utilisation == pytest.approx(2) and "1 does not pass" in page.text
    assert [fresh(row).number for row in (office.connection, own, small)] == [1, 1, 1]

    done = confirm(office.engineer, page, [found["Own"].ticket])
    assert "Saved a new revision of 1 connection." in done.text and "Left out: Small." in done.text
    assert [fresh(row).number for row in (office.connection, own, small)] == [1, 2, 1]
    assert (own.utilisation, own.latest.author, own.latest.mark) == (pytest.approx(0.5), "Engineer", "Own")
    confirm(office.engineer, page, [found["Small"].ticket])
    assert fresh(small).number == 1


def test_a_wider_spacing_brings_the_edges_of_a_fixed_member_nearer(office):
    def pedestal(mark, edge, fixed):
        return add(office, mark, sx=[100], edges={"left": edge, "right": 200}, concrete={"fixed": fixed}, N=5)

    fixed, loose, narrow = pedestal("Fixed", 200, True), pedestal("Loose", 200, False), pedestal("Narrow", 60, True)
    page = change(office, [fixed, loose, narrow], {"layout.sx": "30cm", "concrete.cracked": "1"})
    assert "does not fit in the member" in rows(page)["Narrow"].obstacle and "Spacings along x: 300 mm." in page.text
    confirm(office.engineer, page)
    assert fresh(fixed).latest.design["concrete"]["edges"] == {"left": 100, "right": 100}
    assert fresh(loose).latest.design["concrete"]["edges"] == {"left": 200, "right": 200}
    assert fixed.latest.design["concrete"]["cracked"] and fresh(narrow).number == 1
    confirm(office.engineer, change(office, [fixed], {"concrete.edges.left": "none"}))
    assert fresh(fixed).latest.design["concrete"]["edges"] == {"right": 100}


def test_a_copied_detail_leaves_concrete_and_loads_alone(office):
    model = add(office, "Model", BONDED, sx=[150], plate=PLATE, depth=140, N=1)
    copy = add(office, "Copy", OWN, sy=[90], edges={"top": 300}, loads=[{"name": "EQ", "N": 3, "situation": "static"}])
    before = copy.latest.design
    confirm(office.engineer, change(office, [copy], {"model": model.id}))
    assert fresh(copy).latest.design == model.latest.design | {key: before[key] for key in ("concrete", "loads")}


@pytest.mark.parametrize(
    ("fields", "words"),
    [({}, "Say what to change"), ({"plate.lx": "wide"}, "Plate size along x:"), ({"anchor": "x"}, "valid choice")],
)
def test_a_bad_change_is_named_and_keeps_the_selection(office, fields, words):
    page = select(office, "change", [office.connection], preview="", **fields)
    assert words in page.text and page.context["chosen"] == [office.connection]


def test_only_the_projects_own_connections_can_be_selected(office):
    theirs = office.other.clients.create(name="Theirs").projects.create(name="Theirs")
    foreign = saving.create(theirs, office.connection.latest.design, {"mark": "Foreign"}, "Stranger")
    assert select(office, "archive", [foreign]).url == office.project.get_absolute_url()
    assert "Foreign" not in select(office, "change", [office.connection], preview="", model=foreign.id).text
    office.engineer.post(f"/projects/{office.project.id}/anchors/apply/", {"use": f"{BONDED} {foreign.id}"})
    assert not foreign.steps.exists()


def test_a_bonded_anchor_gets_a_depth_for_each_connection_and_keeps_it(office):
    light, heavy = add(office, "Light", BONDED, depth=200, N=2), add(office, "Heavy", N=25)
    confirm(office.engineer, change(office, [light, heavy], {"anchor": BONDED}))
    assert (fresh(light).number, fresh(heavy).verdict) == (1, "pass")
    # The cone of 25 kN needs 11·√20·h^1.5/1.5 ≥ 25,000, so h ≥ 83.5 mm.
    assert heavy.latest.design["depth"] == heavy.depth >= 90
    confirm(office.engineer, change(office, [light], {"depth": "find"}))
    assert fresh(light).depth == 70  # the least of the rod's range
    confirm(office.engineer, change(office, [light], {"anchor": "wurth-w-bs/10/68"}))
    assert "depth" not in fresh(light).latest.design


@pytest.mark.parametrize("action", ["change", "issue"])
def test_a_preview_that_a_colleague_has_overtaken_is_shown_again(office, action):
    other = add(office, "Other", N=1)
    started = select(office, action, [office.connection, other], preview="", anchor=BONDED)
    page = preview(office.engineer, started.url)
    saving.save(other, 1, services.read_design(design(N=34.6)).data, {}, "Owner")
    again = confirm(office.engineer, page, prepared_by="E")
    assert "Nothing was done" in again.text and "Revision 2 has been saved" in rows(again)["Other"].obstacle
    assert fresh(office.connection).number == 1 and not IssuedNote.objects.exists()
    confirm(office.engineer, again, prepared_by="E")
    assert (fresh(other).number, other.utilisation) == (2, pytest.approx(2))
    assert (fresh(office.connection).number, IssuedNote.objects.count()) == {"change": (2, 0), "issue": (1, 1)}[action]


def test_a_preview_from_an_earlier_catalogue_is_worked_out_again(office):
    page = change(office, [office.connection], {"anchor": BONDED})
    address = page.context["batch"].get_absolute_url()
    change_the_catalogue(pull_out=17.3)  # as it was
    assert "0 of 1 worked out" in office.engineer.get(address).text
    preview(office.owner, address)
    assert "Nothing was done" in confirm(office.engineer, page).text and fresh(office.connection).number == 1


def test_issuing_leaves_failures_unticked_and_can_be_carried_on_or_stopped(office, monkeypatch):
    monkeypatch.setattr(running, "SLICE", 0)
    passing = [add(office, f"P{number}", N=1) for number in range(4)]
    failing, unloaded = add(office, "Failing", N=34.6), add(office, "Unloaded", N=0)
    page = preview(office.engineer, select(office, "issue", [*passing, failing, unloaded]).url)
    found, address = rows(page), page.context["batch"].get_absolute_url()
    assert found["Failing"].ticket not in page.context["ticked"] and "no loads" in found["Unloaded"].obstacle
    assert "This field is required" in confirm(office.engineer, page).text

    tickets = [found[row.mark].ticket for row in passing]
    office.engineer.post(address, {"confirm": "", "step": tickets, "prepared_by": "E", "checked_by": "C"})
    assert address in office.engineer.get(office.project.get_absolute_url()).text
    saving.save(passing[1], 1, failing.latest.design, {}, "Owner")
    office.owner.post(address)
    assert "3 of 4 done" in office.owner.post(address).text
    report = office.owner.post(address, {"stop": ""}, follow=True).text
    assert "Issued 2 notes." in report and "P1. Revision 2 has been saved" in report and "P3. The work was" in report
    assert address not in report
    assert set(IssuedNote.objects.values_list("revision__mark", "checked_by")) == {("P0", "C"), ("P2", "C")}
    assert rows(preview(office.engineer, select(office, "issue", passing[:1]).url))["P0"].idle == "Already issued."


def test_archiving_and_bringing_back(office):
    kept = add(office, "Kept", N=1)
    for action, archived in (("archive", True), ("unarchive", False)):
        page = preview(office.engineer, select(office, action, [office.connection]).url)
        assert fresh(office.connection).archived != archived
        confirm(office.engineer, page)
        assert (fresh(office.connection).archived, office.connection.number, fresh(kept).archived) == (
            archived,
            1,
            False,
        )


def test_nothing_is_verified_inside_a_transaction(office, monkeypatch):
    outside, depths, verify = len(database.atomic_blocks), [], services.verify
    monkeypatch.setattr(services, "verify", lambda d: (depths.append(len(database.atomic_blocks)), verify(d))[1])
    confirm(office.engineer, change(office, [office.connection], {"anchor": "best"}))
    assert set(depths) == {outside} and fresh(office.connection).number == 2


def test_the_preview_comes_in_slices_and_waits_for_a_busy_server(office, monkeypatch):
    def busy(*arguments):
        raise workers.Busy

    monkeypatch.setattr(preparing, "SLICE", 0)
    address = select(office, "change", [office.connection, add(office, "B", N=1)], preview="", anchor=BONDED).url
    assert "1 of 2 worked out" in office.engineer.post(address).text
    with monkeypatch.context() as patch:
        patch.setattr(workers.Lane, "run", busy)
        assert "The server is busy" in office.engineer.post(address).text
    assert office.engineer.post(address, headers={"HX-Request": "true"})["HX-Redirect"] == address


def test_one_anchor_for_the_project_applies_its_answer(office):
    quake = [{"N": 10, "Vx": 2, "situation": "seismic-c2"}]
    others = [add(office, "Deep", BONDED, depth=230, N=45), add(office, "Quake", loads=quake)]
    add(office, "Unloaded", N=0)
    page = office.engineer.get(f"/projects/{office.project.id}/anchors/")
    [(coverage, uses)] = page.context["stock"].short_list
    assert (page.context["total"], len(uses)) == (3, 3) and "Apply…" in page.text
    assert "Apply…" not in office.reader.get(f"/projects/{office.project.id}/anchors/").text
    bonded = next(found for found in page.context["stock"].anchors if found.depths and len(found.passes) == 3)
    assert len({use.depth for use in bonded.passes}) > 1

    for chosen in (coverage, bonded):
        value = f"{chosen.code} " + "".join(f"{use.connection[0]}," for use in chosen.passes)
        assert f'value="{value}"' in page.text
        started = office.engineer.post(f"/projects/{office.project.id}/anchors/apply/", {"use": value})
        confirm(office.engineer, preview(office.engineer, started.url))
        saved = {
            row.mark: (row.anchor_code, row.utilisation, row.depth) for row in map(fresh, [office.connection, *others])
        }
        assert saved == {
            use.connection[1]: (chosen.code, pytest.approx(use.utilisation), use.depth) for use in chosen.passes
        }


@pytest.mark.parametrize("is_busy", [False, True])
def test_one_anchor_for_a_large_project_shows_its_progress(office, monkeypatch, is_busy):
    def busy(*arguments):
        raise workers.Busy

    add(office, "Other", N=1)
    monkeypatch.setattr(stock, "_SLICE", 0)
    monkeypatch.setattr(stock_page, "_IN_ONE_PIECE", 1)
    page = office.engineer.get(f"/projects/{office.project.id}/anchors/")
    parts = (part.decode() for part in page.streaming_content)
    assert "<h1>One anchor" in next(parts) and "csrftoken" in page.cookies
    assert "0 of 2 connections" in next(parts) and "1 of 2 connections" in next(parts)
    if is_busy:
        monkeypatch.setattr(workers.Lane, "run", busy)
    rest = " ".join("".join(parts).split())
    assert ("Try again" in rest, "One anchor serves every connection" in rest) == (is_busy, not is_busy)
    assert rest.endswith("</html>")

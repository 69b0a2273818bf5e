import pytest

from designs.models import Connection
from tests.office.support import add


@pytest.fixture
def listed(office):
    """Beside the fixture's own connection, which is at 50 %."""
    add(office, "Node 10", N=34.6)
    add(office, "Node 2", N=12)
    add(office, "node 1", N=1, concrete={"gamma_c": 1.2})
    add(office, "Node 3", N=0)
    add(office, "Node 4", N=1, edges={"left": 5})
    return lambda **query: office.reader.get(office.project.get_absolute_url(), query)


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ({}, "1 2 3 4 10 mark"),
        ({"sort": "unknown", "show": "\0"}, "1 2 3 4 10 mark"),
        ({"sort": "-mark"}, "mark 10 4 3 2 1"),
        ({"sort": "-utilisation"}, "4 10 2 mark 1 3"),
        ({"sort": "verdict"}, "4 10 1 3 2 mark"),
        ({"show": "failing"}, "4 10"),
        ({"show": "passing"}, "2 mark"),
        ({"q": "NODE 1", "show": "limited"}, "1"),
    ],
)
def test_the_table_is_sorted_and_filtered(listed, query, expected):
    assert [row.mark.split()[-1] for row in listed(**query).context["connections"]] == expected.split()


def test_the_counts_are_of_the_whole_project_and_a_limit_stands_beside_its_pass(listed):
    page = listed(show="limited")
    titles = [count.title for count in page.context["listing"].filters]
    assert titles == ["All 6", "2 do not pass", "1 with limits", "1 without loads", "2 pass", "6 not issued"]
    assert "Passes, with limits" in page.text and "γ<sub>c</sub>" in page.text


def test_what_is_to_be_looked_at_again_is_current_and_stands_in_its_row(office):
    changed = add(office, "Changed", N=34.6)
    for number in range(10):  # so that it is no recent work
        add(office, f"Later {number}", N=1)
    Connection.objects.filter(id=changed.id).update(basis="1.1.0/1", verdict="pass", utilisation=0.84)
    home = office.reader.get("/")
    assert home.context["flagged"] == [changed] and "1 to look at again" in home.text
    page = office.reader.get(office.project.get_absolute_url(), {"show": "flagged"}).text
    [row] = page.partition("<tbody>")[2].split("<tr")[1:]
    assert "Changed" in row and "84\u00a0%" in row and "200\u00a0%" in row

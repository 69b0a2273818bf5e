from io import BytesIO
from random import Random
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from designs import services
from designs.load_import.reading import TARGETS, Choices, read
from designs.load_import.table import find_table
from designs.note import note_html
from holdfast.tables import TableError, as_xlsx
from tests.builders import DATA

NODE_1 = [[12.5, 5, -2, 0.8, 1.5, 0.1], [-30, 0, 4, -1.2, 0, 0]]


def reading(raw, **choices):
    return read(find_table(raw.encode() if isinstance(raw, str) else raw)[0], Choices(**choices))


def figures(raw, **choices):
    found = reading(raw, **choices)
    assert not found.problem
    return [[load[key] for key in TARGETS] for load in found.loads]


@pytest.mark.parametrize("name", ["robot-utf16.csv", "sap2000-clipboard.txt", "staad-output.txt"])
def test_samples(name):
    assert figures((DATA / "loads" / name).read_bytes(), nodes=["1"]) == NODE_1


def test_an_etabs_workbook():
    rows = [
        ["TABLE:  Joint Reactions"],
        ["Story", "Label", "Unique Name", "Output Case", "Case Type", "Step Type", "FX", "FY", "FZ", "MX", "MY", "MZ"],
        [*[None] * 6, *["kN"] * 3, *["kN-m"] * 3],
        ["Base", 1, 7, "Modal", "LinModEigen", "Mode", *[9] * 6],
        ["Base", 1, 7, "Dead", "LinStatic", None, *[9] * 6],
        ["Base", 1, 7, "ULS", "Combination", "Max", -1.234, 2, -12.5, 0, 0, 0],
    ]
    found = reading(as_xlsx(rows, "Joint Reactions", ()))
    assert (found.nodes, found.loads) == (
        ["1"],
        [{"name": "ULS Max", "N": 12.5, "Vx": 1.234, "Vy": -2, "Mx": 0, "My": 0, "T": 0}],
    )
    assert all(word in " ".join(found.remarks) for word in ("Mode shapes", "Only combinations", "envelopes"))


def test_rfem_signs_and_a_changed_mapping():
    table = "PX;PY;PZ;MX;MY;MZ\n1;2;3;4;5;6"
    assert figures(table) == [[-3, 1, -2, 4, -5, -6]]
    assert figures(table, mapping={0: "-N", 2: "+Vx"}) == [[-1, 3, -2, 4, -5, -6]]


@pytest.mark.parametrize("seed", range(60))
def test_every_way_of_saving_gives_the_same_loads(seed):
    rng = Random(seed)
    separator, mark = rng.choice([("\t", "."), ("\t", ","), (";", ","), (";", "."), (",", ".")])
    force, per_kn = rng.choice([("kN", 1), ("N", 1000), ("daN", 100), ("kip", 0.224809), ("Tonf", 0.101972)])
    moment, per_knm = rng.choice([("kNm", 1), ("N-mm", 1e6), ("kip-ft", 0.737562), ("kgf*cm", 10197.2)])
    units, scales, order = [force] * 3 + [moment] * 3, [per_kn] * 3 + [per_knm] * 3, rng.sample(range(6), 6)
    head = rng.choice(
        [[[f"{TARGETS[i]} [{units[i]}]" for i in order]], [[TARGETS[i] for i in order], [units[i] for i in order]]]
    )
    body = [[f"{row[i] * scales[i]:.6f}".replace(".", mark) for i in order] for row in NODE_1]
    text = "\r\n".join(map(separator.join, [["Title"], *head, body[0], [], *head, body[1]]))
    raw = rng.choice([str.upper, str.lower, str])(text).encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))
    assert figures(raw) == [pytest.approx(row, rel=1e-4) for row in NODE_1]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("Fx;Fy;Fz\n1;2;3", "Choose a source"),
        ("N;Vx\n1,234;2", "'1,234' is ambiguous"),
        ("N;Vx\n1,5;2.5", "Row 2, column B (Vx)"),
        ("N;Vx\n1;", "Row 2, column B (Vx)"),
        ("N;Vx\n1;2\nn/a;n/a", "Row 3, column A (N)"),
        ("N;Vx\n1;2\nn/a;", "Row 3, column A (N)"),
        ("N [kip];Mx\n1;2", "Mx has no unit"),
        ("N [ton];Vx\n1;2", "not a known unit"),
        ("N;Vx;Vz\n1;2;3", "not recognised: Vz"),
        ("N;Vx\n" + "1;2\n" * 10_001, "10,001 load cases"),
    ],
    ids=range(10),
)
def test_nothing_is_guessed(table, cause):
    found = reading(table)
    assert cause in found.problem and not found.loads


def test_the_mapping_outlasts_a_question_about_nodes():
    found = reading("Node;N;Vx\n1;2;3", nodes=["9"])
    assert "no node 9" in found.problem and found.mapping == {1: "+N", 2: "+Vx"}


def test_thousands_and_the_minus_sign():
    assert (
        figures("N;Vx\n17.430,752;−1,234")[0][:2] == figures('N,Vx\n"17,430.752",-1.234')[0][:2] == [17430.752, -1.234]
    )


def test_files_past_the_limits():
    with ZipFile(packed := BytesIO(), "w", ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(21 * 2**20))
    for raw, cause in ((packed.getvalue(), "unpacks"), (bytes(11 * 2**20), "10 MB"), (b"N,Vx\n1,5,2", "more cells")):
        with pytest.raises(TableError, match=cause):
            find_table(raw)


def test_one_connection_for_each_node(office):
    def send(browser):
        table = SimpleUploadedFile("sap.txt", (DATA / "loads" / "sap2000-clipboard.txt").read_bytes())
        detail = {
            "layout.sx": "100",
            "plate.lx": "200",
            "plate.ly": "200",
            "project": office.project.id,
            "table": table,
        }
        browser.post("/workbench/loads/connections/", office.form | detail)
        return office.project.connections.filter(mark__startswith="Node")

    assert not send(office.reader) and not send(office.stranger)
    first, second = (connection.latest.design for connection in send(office.engineer))
    assert (len(first["loads"]), second["loads"][0]["N"]) == (2, -41.7)
    assert "Imported from sap.txt as Vx = −F1 [kN]" in note_html(services.read_design(first))

"""What is left out of a table is counted and said, and what only sounds like a sum or another table is read."""

from random import Random

import pytest
from django.core.management import CommandError
from openpyxl import Workbook

from holdfast.tables import TableError, as_xlsx

from .test_load_choices import preview
from .test_load_layouts import GRAVITY, STAAD, WIND, Z_UP, cells, outcome, reading
from .test_load_samples import command
from .test_load_wording import BOTH, HEADER, OWN, names

TWO_NODES = f"{HEADER}1;A;<w>\n2;A;<g>\n"


@pytest.mark.parametrize("name", ["Sum of loads", "Sum of forces G+Q", "Summation 2", "Σ loads", "Σ Lasten"])
def test_a_case_that_is_named_like_a_programs_sum_is_a_load(name):
    for text, node in (
        (f"Name;FX;FY;FZ;MX;MY;MZ\nA;<w>\n{name};<g>\nB;<w>", ""),
        (f"{HEADER}1;A;<w>\n;{name};<g>\n;B;<w>", "1"),
    ):
        found = reading(text, **Z_UP)
        assert outcome(found) == [(node, "A", WIND), (node, name, GRAVITY), (node, "B", WIND)]
        assert f"Row 3, '{name}', may be a sum" in found.warnings[0]


@pytest.mark.parametrize(("name", "taken"), [("Sum of reactions G+Q", 2), ("Sum of values", 2), ("Sum of val.", 1)])
def test_in_our_own_signs_only_a_programs_very_words_are_a_sum(name, taken):
    found = reading(f"{OWN}A;<w>\n{name};<g>")
    assert len(found.loads) == taken and name in " ".join(found.remarks)


@pytest.mark.parametrize("figures", [BOTH, "5;2;-17.5;-0.4;1.5;0.1", "5;2;-17.5;;;"])
def test_the_same_name_over_the_sum_of_the_supports_is_left_out_by_name(figures):
    found = reading(f"{TWO_NODES};Sum of loads;{figures}", **Z_UP)
    assert names(found) == [("1", "A"), ("2", "A")] and not found.warnings
    assert "Sums and extremes left out: 1 (row 4 Sum of loads)." in found.remarks


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f"{TWO_NODES};Sum of val.;{BOTH}\n;B;<w>", "Warning: Row 5, 'B', is left out"),
        (f"7;A;<w>\n8;A;<g>\n{TWO_NODES}", "Warning: Rows 1 to 2 are left out"),
        (f"{TWO_NODES}End\n3;A;<w>\n4;A;<w>", "after the table's end left out: 2, from row 5"),
        (f"{TWO_NODES}Case;to;be;confirmed\n3;A;<w>", "after the table's end left out: 1, from row 5"),
        (f"{TWO_NODES}Deflections\n3;A;1;2;3\n3;A;<w>\n4;A;<w>", "after the table's end left out: 3, from row 5"),
    ],
    ids=range(5),
)
def test_rows_that_are_left_out_are_said(text, said):
    found = reading(text, **Z_UP)
    assert names(found) == [("1", "A"), ("2", "A")] and said in " ".join(found.remarks)


def test_rows_that_sound_like_a_reports_furniture_are_rows():
    numbered = "Case       N    Vx    Vy\n1. Dead    1     2     3\n2. Wind    4     5     6\n"
    assert [load["N"] for load in reading(numbered).loads] == [1, 4]
    assert "Row 3, column C" in reading(f"{OWN}A;<w>\nSee page 4;1;?;3;4;5;6").problem


@pytest.mark.parametrize("seed", range(8))
def test_every_row_is_a_load_or_is_counted(seed):
    rng = Random(seed)
    labels = ["1", "2", "", "", "Sum", "Σ", "Max", "Extremes", "Total 2", "N7"]
    cases = ["A", "B", "", "Total", "Sum of loads", "Sum of val.", "Max", "Modal 1", "Check val.", "End"]
    titles = ["End", "Summary", "Displacements", "Remark", "Case;to;be;confirmed"]
    for _ in range(25):
        rows = [f"{rng.choice(labels)};{rng.choice(cases)};<w>" for _ in range(rng.randint(1, 8))]
        lines = [line for row in rows for line in [*rng.sample(titles, rng.random() < 0.1), row]]
        found = reading(f"{HEADER}1;A;<w>\n" + "\n".join(lines), **Z_UP)
        counted = [line.partition(": ")[2] for line in found.remarks if line.startswith(("Mode", "Sums", "Lines"))]
        assert len(found.loads) + sum(int(text.split()[0].strip(".,")) for text in counted) == len(rows) + 1, lines


@pytest.mark.parametrize("form", ["text", "workbook"])
@pytest.mark.parametrize(("between", "read"), [(0, True), (70, True), (248, True), (249, False)])
def test_a_column_of_nodes_far_to_the_right(form, between, read):
    rows = [[*["Case", "FX", "FY", "FZ", "MX", "MY", "MZ"], *[""] * between, "Node"]]
    rows += [
        [case, *cells(row).split(";"), *[""] * between, node]
        for case, row, node in (("A", "<w>", "1"), ("B", "<g>", "2"))
    ]
    found = reading(as_xlsx(rows, "A", ()) if form == "workbook" else "\n".join(map(";".join, rows)), **Z_UP)
    if read:
        assert outcome(found) == [("1", "A", WIND), ("2", "B", GRAVITY)]
    else:
        assert "Only the first 256 columns" in found.warnings[0]


@pytest.mark.parametrize(
    "text",
    [
        ";;;;;;;;Node\nCase;FX;FY;FZ;MX;MY;MZ\nA;<w>;;1\nA;<g>;;2",
        "FX;FY;FZ;MX;MY;MZ;Mazgas/Atvejis\n<w>;1/ A\n<g>;2/ A",
        "Case   FX  FY     FZ    MX    MY    MZ                    Node\n"
        "A      -5   2  -12.5  -0.8  -1.5  -0.1                       1\n"
        "A       0  -4     30   1.2     0     0                       2",
    ],
    ids=range(3),
)
def test_nodes_at_the_right_in_other_layouts(text):
    assert outcome(reading(text, **Z_UP)) == [("1", "A", WIND), ("2", "A", GRAVITY)]


@pytest.mark.parametrize("header", ["Case;FX;FY;FZ;MX;MY;MZ", OWN.strip()])
def test_an_unknown_column_of_nodes_at_the_right_is_offered(client, db, header):
    text = f"{header};Grid\nA;<w>;B1\nA;<g>;B2"
    assert "If 'Grid' holds the nodes" in reading(text, **Z_UP).warnings[0]
    assert names(reading(text, node_column="Grid", **Z_UP)) == [("B1", "A"), ("B2", "A")]
    assert ">Grid</option>" in preview(client, cells(text), **Z_UP)[0]
    assert not reading(text.replace("A;<g>", "B;<g>"), **Z_UP).warnings


@pytest.mark.parametrize(
    ("text", "title"),
    [
        (f"Applied loads\n{TWO_NODES}", "Applied loads"),
        (f"Nodal loads\n{TWO_NODES}", "Nodal loads"),
        (f"TABLE:  Joint Loads - Force\n{TWO_NODES}", "Joint Loads - Force"),
        (STAAD.replace("SUPPORT REACTIONS -", "JOINT LOAD - ").replace("METE", "METE\n"), "JOINT LOAD"),
        ("Joint;LoadPat;F1;F2;F3;M1;M2;M3\n1;A;<w>\n2;A;<g>", "Joint Loads"),
        (as_xlsx([line.split(";") for line in cells(TWO_NODES).splitlines()], "Nodal loads", ()), "Nodal loads"),
    ],
    ids=range(6),
)
def test_applied_loads_are_read_only_once_their_source_is_named(text, title):
    refused = reading(text)
    assert title in refused.problem and "choose a source" in refused.problem and not refused.source
    for source, words in (("actions", "as acting on the plate"), ("reactions-z-up", "reverses every sign")):
        found = reading(text, source=source)
        assert [load["Vx"] for load in found.loads] == [-5 if source == "actions" else 5, 0]
        assert title in found.warnings[0] and words in found.warnings[0]


def test_applied_loads_by_the_command_and_in_the_preview(tmp_path, client, db):
    (file := tmp_path / "a.csv").write_text(text := cells(f"Nodal loads\n{TWO_NODES}"))
    with pytest.raises(CommandError, match="Nodal loads"):
        command(file)
    loads, said = command(file, "--source", "actions")
    assert [load["N"] for load in loads] == [-12.5, 30] and "Warning: The table is titled 'Nodal loads'" in said
    assert preview(client, text)[1] is None and preview(client, text, source="actions")[1]["loads"] == loads


def test_applied_loads_never_take_the_place_of_reactions(tmp_path):
    applied = f"Nodal loads\n{HEADER}9;A;<g>\n"
    assert names(reading(f"{applied}Reactions\n{TWO_NODES}", **Z_UP)) == [("1", "A"), ("2", "A")]
    book = Workbook()
    for text in (applied, TWO_NODES):
        sheet = book.create_sheet("Input" if text == applied else "Output")
        for line in cells(text).splitlines():
            sheet.append(line.split(";"))
    book.save(file := tmp_path / "a.xlsx")
    assert len(command(file, "--source", "actions")[0]) == 2
    assert len(command(file, "--source", "actions", "--sheet", "Input")[0]) == 1
    with pytest.raises(TableError, match="Member forces"):
        reading(f"Member forces from applied loads\n{TWO_NODES}", **Z_UP)

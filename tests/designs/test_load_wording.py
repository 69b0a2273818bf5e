"""The same reactions under other words: units, headers, names of cases, and code pages."""

import pytest

from designs.load_import.table import Undecided
from holdfast.tables import TableError, as_xlsx
from holdfast.text import decode

from .test_load_layouts import GRAVITY, KIP, KIP_FT, WIND, Y_UP, Z_DOWN, Z_UP, cells, outcome, reading

TONNE = 9.80665
HEADER = "Node;Case;FX;FY;FZ;MX;MY;MZ\n"
RFEM = "Node No.;PX;PY;PZ;MX;MY;MZ\n"
OWN = "Name;N;Vx;Vy;Mx;My;T\n"
ETABS = "Story;Label;Output Case;Case Type;FX;FY;FZ;MX;MY;MZ\n"
BOTH = "-5;-2;17.5;0.4;-1.5;-0.1"  # <w> plus <g>


def wind(force, moment):
    return [value * force for value in WIND[:3]] + [value * moment for value in WIND[3:]]


def names(found):
    return [(node, name) for node, name, _ in outcome(found)]


@pytest.mark.parametrize(
    ("force", "moment", "scales"),
    [
        ("тс", "тс·м", (TONNE, TONNE)),
        ("тс", "тсм", (TONNE, TONNE)),
        ("т", "т·см", (TONNE, TONNE / 100)),
        ("кгс", "кгс*м", (TONNE / 1000, TONNE / 1000)),
        ("кг", "кг·см", (TONNE / 1000, TONNE / 100_000)),
    ],
)
def test_cyrillic_units_are_parted_where_they_are_written_apart(force, moment, scales):
    units = ";".join(["", "", *[force] * 3, *[moment] * 3])
    assert outcome(reading(f"{HEADER}{units}\n1;A;<w>", **Z_UP)) == [("1", "A", wind(*scales))]


@pytest.mark.parametrize(
    ("line", "scales"),
    [
        ("UNITS LENGTH:m, FORCE:T, MOMENT:Tm", (TONNE, TONNE)),
        ("Forces [k N], moments [k Nm]", (1, 1)),
        ("Units: T, m", (TONNE, TONNE)),
        ("Units;N;mm", (1e-3, 1e-6)),
        ("Units: Newton, millimetres", (1e-3, 1e-6)),
        ("Units: pounds, feet", (KIP / 1000, KIP_FT / 1000)),
        ("Forces in tonnes, moments in tonne-metres", (TONNE, TONNE)),
    ],
)
def test_a_line_of_units_is_no_header_and_may_spell_them_out(line, scales):
    assert outcome(reading(f"{line}\n{HEADER}1;A;<w>", **Z_UP)) == [("1", "A", wind(*scales))]


@pytest.mark.parametrize(
    ("line", "scales"),
    [
        ("Force T Length m", (TONNE, TONNE)),
        ("Unit: Force T Length m", (TONNE, TONNE)),
        ("Force in T, length in m", (TONNE, TONNE)),
        ("Units Force T Moment Tm", (TONNE, TONNE)),
        ("FORCE;T;LENGTH;CM", (TONNE, TONNE / 100)),
        ("Force kN Length mm", (1, 1e-3)),
        ("Force: kN, mm", (1, 1e-3)),
        ("Force: N, Length: mm", (1e-3, 1e-6)),
        ("Length (ft)   Force (K)   Temperature (F)", (KIP, KIP_FT)),
        ("Force kip Length in", (KIP, KIP_FT / 12)),
        ("Forces - t, moments - t m", (TONNE, TONNE)),
        ("Force kN Length mm Moment kNm", (1, 1)),
        ("Units: force kN, length m, displacement mm", (1, 1)),
        ("Units: length mm, kN, kNm", (1, 1)),
        ("Kraft kg Länge cm", (TONNE / 1000, TONNE / 100_000)),
        ("Сила т, длина м", (TONNE, TONNE)),
    ],
)
def test_units_after_their_quantities_count_wherever_they_stand(line, scales):
    row, remarks = "1;A;<w>", "A remark\n" * 20
    for parts in ((line, HEADER, row), (line, remarks, HEADER, row), (HEADER, line, row), (HEADER, row, line)):
        assert outcome(reading("\n".join(parts), **Z_UP)) == [("1", "A", wind(*scales))], parts
    changing = reading(f"{HEADER}{row}\n{line}\n2;A;<w>".replace(HEADER, f"Units: kN, m\n{HEADER}"), **Z_UP)
    assert outcome(changing) == [("1", "A", WIND), ("2", "A", wind(*scales))]


def test_a_table_that_begins_without_units_keeps_each_later_change():
    found = reading(f"{HEADER}1;A;<w>\nUnits: kN, m\n1;B;<w>\nUnits: kip, ft\n1;C;<w>", **Z_UP)
    assert outcome(found) == [("1", "A", WIND), ("1", "B", WIND), ("1", "C", wind(KIP, KIP_FT))]


@pytest.mark.parametrize(
    "title", ["Forces in kN, lengths in mm", "Force kN, anchor length mm", "Force kN\nBolt length mm"]
)
def test_a_note_on_lengths_does_not_shrink_the_moments(title):
    assert outcome(reading(f"{title}\n{HEADER}1;A;<w>", **Z_UP)) == [("1", "A", WIND)]


def test_force_and_length_on_lines_of_their_own():
    assert outcome(reading(f"Force T\nLength cm\n{HEADER}1;A;<w>", **Z_UP)) == [("1", "A", wind(TONNE, TONNE / 100))]


@pytest.mark.parametrize(
    "title", ["Axial force N, moment M", "Force diagram", "Force N = 12 kN, length 3 m", "Force N"]
)
def test_a_symbol_after_its_quantity_is_no_unit(title):
    found = reading(f"{title}\n{OWN}A;1;2;3;4;5;6")
    assert outcome(found) == [("", "A", [1, 2, 3, 4, 5, 6])] and not found.warnings


def test_an_unknown_unit_is_refused_until_the_user_names_it():
    text = f"Force Mp Length m\n{HEADER}1;A;<w>"
    assert "'Mp' is not a known unit" in reading(text, **Z_UP).problem
    found = reading(text, force_unit="tf", moment_unit="tf m", **Z_UP)
    assert outcome(found) == [("1", "A", wind(TONNE, TONNE))] and "as you said" in found.warnings[0]


@pytest.mark.parametrize(
    ("title", "doubted"),
    [
        ("Reactions, t, m", True),
        ("Load T Length m", True),
        ("Force T Dist m", True),
        ("All values kg", True),
        ("Hoist 500 kg", False),
    ],
)
def test_kilonewtons_are_not_assumed_quietly_under_what_may_be_a_unit(title, doubted):
    found = reading(f"{title}\n{HEADER}1;A;<w>", **Z_UP)
    assert [f"'{title}' may name other units" in warning for warning in found.warnings] == [True] * doubted


@pytest.mark.parametrize(
    ("titles", "scales"),
    [
        ("Support Node;Load Case Name;RFx;RFy;RFz;RMx;RMy;RMz", (1, 1)),
        ("Numéro du noeud;Cas;Fx;Fy;Fz;Mom. about X;Mom. about Y;Mom. about Z", (1, 1)),
        ("№ узла;Загружение;Kraft X;Kraft Y;Kraft Z;Moment um X;Moment um Y;Moment um Z", (1, 1)),
        ("Node;Case;Fx_kip;Fy_kip;Fz_kip;Mx_kip_ft;My_kip_ft;Mz_kip_ft", (KIP, KIP_FT)),
    ],
)
def test_headers_in_other_words(titles, scales):
    assert outcome(reading(f"{titles}\n1;A;<w>", **Z_UP)) == [("1", "A", wind(*scales))]


@pytest.mark.parametrize("name", ["Σεισμός X", "Συνδυασμός 2", "ΣΦ2", "Σ ULS"])
def test_a_case_that_starts_with_sigma_is_a_load(name):
    assert names(reading(f"{HEADER}1;A;<w>\n;{name};<g>\nΣ;;{BOTH}", **Z_UP)) == [("1", "A"), ("1", name)]
    assert names(reading(f"{OWN}A;<w>\n{name};<g>")) == [("", "A"), ("", name)]


@pytest.mark.parametrize("mark", ["С", "Σ"])
def test_robots_mark_of_a_combination_in_another_alphabet(mark):
    found = reading(f"Node/Case;FX;FY;FZ;MX;MY;MZ\n1/ 1;<g>\n1/ ULS+;<w>\n1/ 9 ({mark});<g>")
    assert names(found) == [("1", "ULS+"), ("1", f"9 ({mark})")]


@pytest.mark.parametrize("heading", ["CO2 - Extreme wind", "CO2 - Summary of ULS", "ULS extreme snow"])
def test_a_case_that_sounds_like_a_summary_keeps_its_rows(heading):
    found = reading(f"{RFEM}CO1\n1;<W>\n{heading}\n1;<G>\nExt.\n1;<G>", **Z_DOWN)
    assert outcome(found) == [("1", "CO1", WIND), ("1", heading, GRAVITY)]


def test_our_own_signs_under_a_title_about_displacement():
    assert names(reading(f"Imposed displacement\n{OWN}A;<w>")) == [("", "A")]


def test_the_sum_of_the_supports_after_each_case_is_no_load():
    rows = "".join(f"1;{case};<w>\n2;{case};<g>\n;Sum;{BOTH}\n" for case in "AB")
    assert names(reading(HEADER + rows, **Z_UP)) == [("1", "A"), ("1", "B"), ("2", "A"), ("2", "B")]
    assert ("2", "Sum") in names(reading(HEADER + rows.replace("17.5", "19"), **Z_UP))


def test_total_in_the_story_column_is_no_load():
    found = reading(f"{ETABS}Base;1;A;Combination;<w>\nBase;2;A;Combination;<g>\nTotal;;;;{BOTH}")
    assert outcome(found) == [("1", "A", WIND), ("2", "A", GRAVITY)]


def test_stories_part_a_label_only_where_they_share_a_case():
    rows = ETABS + "Base;1;A;Combination;<w>\n{};1;{};Combination;<g>"
    assert names(reading(rows.format("BASE", "B"))) == [("1", "A"), ("1", "B")]
    assert names(reading(rows.format("Roof", "A"))) == [("1 (Base)", "A"), ("1 (Roof)", "A")]


def test_a_calculation_under_the_table_is_left_out_aloud():
    found = reading(f"{HEADER}1;A;<w>\n\n;;;;18.6;;;", **Z_UP)
    assert outcome(found) == [("1", "A", WIND)] and "Row 4 is left out" in found.warnings[0]
    assert "Row 3, column C" in reading(f"{HEADER}1;A;<w>\n;B;;;18.6;;;", **Z_UP).problem


def test_single_cases_beside_combinations_and_repeated_cases_are_named():
    remarks = " ".join(reading(f"{HEADER}1;LC1;<w>\n1;CO1;<g>\n1;CO1;<w>", **Z_UP).remarks)
    assert "taken too: LC1." in remarks and "each time: CO1 at node 1." in remarks


@pytest.mark.parametrize(("sheet", "name", "asks"), [("LC1 - 4.1 Nodes", "LC1", True), ("CO3", "CO3", False)])
def test_a_sheet_names_its_case(sheet, name, asks):
    found = reading(as_xlsx([line.split(";") for line in cells(RFEM + "1;<W>").split("\n")], sheet, ()), **Z_DOWN)
    assert outcome(found) == [("1", name, WIND)]
    assert ("design_loads" in found.unanswered) == asks


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Resultant of reactions\nCase;Rx;Ry;Rz;Mx;My;Mz\nCO1;<w>", "Resultant"),
        ("Load Case/Combo;FX;FY;FZ;MX;MY;MZ;X;Y;Z\nA;<w>;0;0;0", "Base Reactions"),
        ("SectionCut;OutputCase;F1;F2;F3;M1;M2;M3\nS1;A;<w>", "Section Cut"),
        ("Area;AreaElem;Joint;OutputCase;F1;F2;F3;M1;M2;M3\n1;1;1;A;<w>", "Element Joint Forces"),
        ("Story;Column;Unique Name;Joint;Output Case;F1;F2;F3;M1;M2;M3\nS;C1;3;1;A;<w>", "Element Joint Forces"),
    ],
)
def test_other_forces_are_refused_by_name(text, name):
    with pytest.raises(TableError, match=name):
        reading(text)


def test_space_gass_without_its_first_line_and_as_a_report():
    expected = [("4", "10", wind(KIP, KIP_FT))]
    assert outcome(reading("UNITS FORCE:K, MOMENT:Kft\nREACTIONS\n10,4,-5,-12.5,-2,-0.8,-0.1,1.5", **Y_UP)) == expected
    report = """NODE REACTIONS (K,Kft)
Load case 10
       X-Axis  Y-Axis  Z-Axis  X-Axis  Y-Axis  Z-Axis
 Node   Force   Force   Force  Moment  Moment  Moment
    4    -5.0   -12.5    -2.0    -0.8    -0.1     1.5
 Load     5.0    12.5     2.0     0.0     0.0     0.0
 Reac    -5.0   -12.5    -2.0    -0.8    -0.1     1.5
"""
    assert outcome(reading(report, **Y_UP)) == [("4", "Load case 10", wind(KIP, KIP_FT))]


@pytest.mark.parametrize(("name", "page"), [("1.35G+1.5С", "cp1251"), ("СВ", "cp1251"), ("G+ψ0 Q", "cp1253")])
def test_a_lone_letter_of_another_alphabet_asks_for_the_encoding(name, page):
    with pytest.raises(Undecided, match="encoding"):
        reading(cells(f"{OWN}{name};<w>").encode(page))


@pytest.mark.parametrize("text", ["γinst;1,2", "τRk,cr;8", "with ψsus = 0.8", "α_gap", "f_β", "γ = 1.25", "Anchor Μ12"])
def test_greek_symbols_do_not_pass_for_western_text(text):
    with pytest.raises(UnicodeDecodeError):
        decode(text.encode("cp1253"))


@pytest.mark.parametrize("text", ["Würth ø12, ø20, Ø8", "âme à côté", "área", "Ü-Zeichen", "øvre", "5 µm, 20 °C"])
def test_western_text_is_still_read(text):
    assert decode(text.encode("cp1252")) == text


@pytest.mark.parametrize(
    ("title", "table", "choices"),
    [
        ("Beam end forces", OWN + "A;12.5;5;-2;0.8;1.5;0.1", {}),
        ("Applied loads", "Name;Fx;Fy;Fz;Mx;My;Mz\nA;<w>", Z_UP),
        ("Summary of loads", "Name;Fx;Fy;Fz;Mx;My;Mz\nA;<w>", Z_UP),
    ],
)
def test_an_engineers_table_under_a_doubtful_title_is_read_with_a_warning(title, table, choices):
    found = reading(f"{title}\n{table}", **choices)
    assert outcome(found) == [("", "A", WIND)] and title in found.warnings[0]
    assert outcome(reading(f"{title}\n{table}\n\nReactions\n{HEADER}1;B;<g>", **Z_UP)) == [("1", "B", GRAVITY)]


def test_a_column_of_members_settles_a_doubtful_title():
    with pytest.raises(TableError, match="Beam end forces"):
        reading(f"Beam end forces\nBeam;{OWN}B1;A;<w>")


def test_no_break_spaces_and_wide_brackets_read_like_plain_ones():
    header = "Node;Case;FX（N）;FY（N）;FZ（N）;MX［Nm］;MY［Nm］;MZ［Nm］"
    assert outcome(reading(f"{header}\n1;Modal\u00a01;<g>\n1;A;<w>", **Z_UP)) == [("1", "A", wind(1e-3, 1e-3))]

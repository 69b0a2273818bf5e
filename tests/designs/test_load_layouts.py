"""Layouts of reports, by kind. The reactions are those of the samples' node 1, whose loads the manual gives."""

# ruff: noqa: E501

from io import BytesIO

import pytest
from openpyxl import Workbook

from designs.load_import.reading import TARGETS, Choices, read
from designs.load_import.table import Undecided, find_table
from holdfast.tables import TableError, as_xlsx
from holdfast.text import decode

WIND, GRAVITY = [12.5, 5, -2, 0.8, 1.5, 0.1], [-30, 0, 4, -1.2, 0, 0]
KIP, KIP_FT, KIP_IN = 4.4482216, 1.3558179, 0.11298483
Z_UP, Z_DOWN, Y_UP = ({"source": name} for name in ("reactions-z-up", "support-forces-z-down", "reactions-y-up"))


def cells(text, separator=";"):
    """`<w>` and `<g>` stand for the two rows as reactions with Z up; `<W>` and `<G>` as RFEM's."""
    rows = {"<w>": "-5;2;-12.5;-0.8;-1.5;-0.1", "<g>": "0;-4;30;1.2;0;0"}
    for mark, row in (rows | {"<W>": "5;2;-12.5;0.8;-1.5;-0.1", "<G>": "0;-4;30;-1.2;0;0"}).items():
        text = text.replace(mark, row)
    return text.replace(";", separator)


def reading(raw, **choices):
    return read(find_table(cells(raw).encode() if isinstance(raw, str) else raw)[0], Choices(**choices))


def outcome(found):
    assert not found.problem
    return [
        (node, load["name"], pytest.approx([load[key] for key in TARGETS]))
        for node, loads in found.by_node.items()
        for load in loads
    ]


S2K = """File C:\\hall.s2k was saved on m/d/yy at h:mm:ss

TABLE:  "PROGRAM CONTROL"
   ProgramName=SAP2000   Version=22.0.0   CurrUnits="{}"   SteelCode="Eurocode 3-2005"

TABLE:  "JOINT LOADS - FORCE"
   Joint=9   LoadPat=WIND   CoordSys=GLOBAL   F1=7   F2=0   F3=0   M1=0   M2=0   M3=0

TABLE:  "BASE REACTIONS"
   OutputCase=ULS1   CaseType=Combination   GlobalFX=9   GlobalFY=9   GlobalFZ=9   GlobalMX=9   GlobalMY=9   GlobalMZ=9

TABLE:  "JOINT DISPLACEMENTS"
   Joint=1   OutputCase=DEAD   CaseType=LinStatic   U1=0   U2=0   U3=0   R1=0   R2=0   R3=0

TABLE:  "JOINT REACTIONS"
   Joint=1   OutputCase=DEAD   CaseType=LinStatic   F1=9   F2=9   F3=9   M1=9   M2=9   M3=9
   Joint=1   OutputCase=MODAL   CaseType=LinModal   StepType=Mode   StepNum=1   F1=9   F2=9   F3=9   M1=9   M2=9   M3=9
   Joint=1   OutputCase="ULS wind"   CaseType=Combination   StepType=Max   F1=-5   F2=2   F3=-12,5   M1=-0,8 _
        M2=-1,5   M3=-1E-01
   Joint=1   OutputCase=G   CaseType=Combination   F1=0   F2=-4   F3=30   M1=1,2   M2=-1,98E-13   M3=0

TABLE:  "ELEMENT JOINT FORCES - FRAMES"
   Frame=1   Joint=1   OutputCase=G   CaseType=Combination   F1=9   F2=9   F3=9   M1=9   M2=9   M3=9

END TABLE DATA
"""

SAP_TEXT = """SAP2000 v22.0.0  3/5/24 10:22:11
Table:  Joint Reactions

       Joint  OutputCase    CaseType    StepType          F1          F2          F3          M1          M2          M3
                                                          KN          KN          KN        KN-m        KN-m        KN-m

           1        DEAD   LinStatic                   9.000       9.000       9.000      9.0000      9.0000      9.0000
           1    ULS wind Combination                  -5.000       2.000     -12.500     -0.8000     -1.5000     -0.1000
           1   G + 1.5 Q Combination         Min       0.000      -4.000      30.000      1.2000      0.0000   1.980E-13
"""

SAP_PARTS = """Table:  Joint Reactions, Part 1 of 2
       Joint  OutputCase    CaseType          F1          F2          F3          M1
                                              KN          KN          KN        KN-m
           1           A Combination      -5.000       2.000     -12.500     -0.8000
           1           B Combination       0.000      -4.000      30.000      1.2000

Table:  Joint Reactions, Part 2 of 2
       Joint  OutputCase          M2          M3
                                KN-m        KN-m
           1           A     -1.5000     -0.1000
           1           B      0.0000      0.0000
"""

STAAD_HEAD = """   SUPPORT REACTIONS -UNIT KN   METE    STRUCTURE TYPE = SPACE
   -----------------

 JOINT  LOAD   FORCE-X   FORCE-Y   FORCE-Z     MOM-X     MOM-Y     MOM Z

"""
STAAD_WIND = "      1  101     -5.00    -12.50     -2.00     -0.80     -0.10      1.50\n"
STAAD_GRAVITY = "         102      0.00     30.00      4.00      1.20      0.00      0.00\n"
STAAD = STAAD_HEAD + STAAD_WIND + STAAD_GRAVITY
RFEM = "Node No.;;Support Forces [kN];;;Support Moments [kNm];;;\n;;P_x;P_y;P_z;M_x;M_y;M_z;Node Comment\n"
ROBOT = "FX (kN);FY (kN);FZ (kN);MX (kNm);MY (kNm);MZ (kNm)\n"
NINES = "9;9;9;9;9;9"

# The text, the choices, and the node and name of the wind's row and of gravity's.
LAYOUTS = {
    "s2k": (S2K.format("KN, m, C"), {}, "1:ULS wind Max", "1:G"),
    "SAP2000's text, with blank steps": (SAP_TEXT, {}, "1:ULS wind", "1:G + 1.5 Q Min"),
    "SAP2000's text in two parts": (SAP_PARTS, {}, "1:A", "1:B"),
    "STAAD over a page break": (
        f"{STAAD_HEAD}{STAAD_WIND}\f   STAAD SPACE              -- PAGE NO.    5\n\n{STAAD_HEAD}{STAAD_GRAVITY}"
        "    42. LOAD LIST 1 2 3 4 5 6 7\n",
        {}, "1:101", "1:102",
    ),
    "STAAD with its input": (
        "  7. LOAD 1 LOADTYPE DEAD TITLE DL\n  8. 5 FX 10 FY -20\n  9. LOAD COMB 101 DL+WL\n 10. LOAD 102 GRAVITY\n"
        f" 11. REPEAT LOAD\n 12. 1 2 FIXED BUT FX MX MZ\n{STAAD}",
        {}, "1:101 DL+WL", "1:102 GRAVITY",
    ),
    "STAAD with single spaces": (
        "SUPPORT REACTIONS -UNIT KN METE\nJOINT LOAD FORCE-X FORCE-Y FORCE-Z MOM-X MOM-Y MOM Z\n"
        "1 101 -5.0 -12.5 -2.0 -0.8 -0.1 1.5\n  102 0 30 4 1.2 0 0\n",
        {}, "1:101", "1:102",
    ),
    "displacements without a banner between": (
        f"{STAAD}\n JOINT  LOAD   X-TRANS   Y-TRANS   Z-TRANS   X-ROTAN   Y-ROTAN   Z-ROTAN\n{STAAD_WIND}",
        {}, "1:101", "1:102",
    ),
    "MIDAS with its sums": (
        "Node;Load;FX (kN);FY (kN);FZ (kN);MX (kN*m);MY (kN*m);MZ (kN*m)\n1;cLCB1;<w>\n1;cLCB2;<g>\n"
        ";SUMMATION OF REACTION FORCES PRINTOUT;;;;;;\n;Load;FX (kN);FY (kN);FZ (kN);;;\n;cLCB1;9;9;9;;;\n",
        Z_UP, "1:cLCB1", "1:cLCB2",
    ),
    "MIDAS as text": (
        "  REACTION FORCES & MOMENTS DEFAULT PRINTOUT        Unit System : kN , m\n"
        "  Node  LC            FX      FY      FZ      MX      MY      MZ\n"
        "  ----- -------  ------- ------- ------- ------- ------- -------\n"
        "      1 cLCB1       -5.0     2.0   -12.5    -0.8    -1.5    -0.1\n"
        "        cLCB2        0.0    -4.0    30.0     1.2     0.0     0.0\n\n"
        "  SUMMATION OF REACTION FORCES\n        LC        SUM-FX  SUM-FY  SUM-FZ\n"
        "        cLCB1        9.0     9.0     9.0\n",
        Z_UP, "1:cLCB1", "1:cLCB2",
    ),
    "RFEM 6 with cases, extremes and sums": (
        f"{RFEM};CO1 - 1.35 * LC1\n1;;<W>;\n;\n;Total max/min values with corresponding values\n1;P_x;{NINES};\n"
        f"1;;{NINES};\n;Sum of loads and the sum of support forces\n;;P_X [kN];P_Y [kN];P_Z [kN]\nΣ;;9;9;9;Loads\n"
        ";CO2 - 1.5 * LC2\n1;;<G>;\n",
        Z_DOWN, "1:CO1 - 1.35 * LC1", "1:CO2 - 1.5 * LC2",
    ),
    "RFEM 6 with each node's extremes": (
        f"{RFEM}1;P_x;<W>;\nExtremes;;{NINES};\n1;;{NINES};\n\n2;P_x;<G>;\n", Z_DOWN, "1:P_x", "2:P_x",
    ),
    "RFEM 5 in German": (
        "Knoten;;Lagerkräfte [kN];;;Lagermomente [kNm];;\nNr.;;PX';PY';PZ';MX';MY';MZ'\n1;;<W>\n2;;<G>\n"
        f"Σ Lager;;9;9;9;;;\nΣ Lasten;;9;9;9;;;\nMax;;{NINES}\nMin;;{NINES}\n",
        Z_DOWN, "1:Row 3", "2:Row 4",
    ),
    "RFEM 5's envelope": (f"{RFEM}1;Max;<W>\n;Min;<G>\n", Z_DOWN, "1:Row 3 Max", "1:Row 4 Min"),
    "the largest of all nodes": (f"{RFEM}1;;<W>\n2;;<G>\n;Max;{NINES}\n;Min;{NINES}\n", Z_DOWN, "1:Row 3", "2:Row 4"),
    "Robot in French": (
        f"Noeud/Cas;{ROBOT}1/ 1;{NINES}\n1/ ELU/3;<w>\n1/ 4 (C);<g>\n\nCas 1;PERM1\nSomme totale;{NINES}\n"
        f"Somme réactions;{NINES}\nVérification;{NINES}\nPrécision;1e-12;2e-20\n",
        {}, "1:ELU/3", "1:4 (C)",
    ),
    "Robot in German": (
        f"Knoten/Lastfall;{ROBOT}1/ 1;{NINES}\n1/ GZT+;<w>\n1/ 4 (K);<g>\nLastfall 1;EG\nEndsumme;{NINES}\n"
        f"Summe der Kräfte;{NINES}\nKontrolle;{NINES}\n",
        {}, "1:GZT+", "1:4 (K)",
    ),
    "Robot in an unknown language": (f"Mazgas/Atvejis;{ROBOT}1/ 1;{NINES}\n1/ 3 (K);<w>\n2/ 3 (K);<g>\n", Z_UP, "1:3 (K)", "2:3 (K)"),
    "Robot with modes": (
        f"Node/Case/Mode;{ROBOT}1/ 2/ 1;{NINES}\n1/ 3 (C)/;<w>\n1/ ACC-/;<g>\n", {}, "1:3 (C)", "1:ACC-",
    ),
    "Rxx": (
        "Node;Load combination;Rx [kN];Ry [kN];Rz [kN];Rr [kN];Rxx [kNm];Ryy [kNm];Rzz [kNm]\n"
        "1;A;-5;2;-12.5;9;-0.8;-1.5;-0.1\n1;B;0;-4;30;9;1.2;0;0\n",
        Z_UP, "1:A", "1:B",
    ),
    "SCIA, whose Name is the support": (
        "Name;Case;Rx [kN];Ry [kN];Rz [kN];Mx [kNm];My [kNm];Mz [kNm]\nSn1/N1;CO1/1;<w>\nSn2/N3;CO1/1;<g>\n",
        {}, "Sn1/N1:CO1/1", "Sn2/N3:CO1/1",
    ),
    "Czech": ("Uzel;Zatěžovací stav;Rx;Ry;Rz;Mx;My;Mz\nN1;A;<w>\nN2;A;<g>\n", {}, "N1:A", "N2:A"),
    "Russian": (
        "Узел;Сочетание;Fx, кН;Fy, кН;Fz, кН;Mx, кН·м;My, кН·м;Mz, кН·м\n1;A;<w>\n2;A;<g>\n", Z_UP, "1:A", "2:A",
    ),
    "ETABS 9 with its summation": (
        f"Story;Point;Load;FX;FY;FZ;MX;MY;MZ\nBASE;1;COMB1;<w>\nBASE;1;SUM;<g>\nSummation;0, 0, Base;COMB1;{NINES}\n",
        Z_UP, "1:COMB1", "1:SUM",
    ),
    "one label on two stories": (
        "Story;Label;Output Case;FX;FY;FZ;MX;MY;MZ\nBase;1;A;<w>\nPodium;1;A;<g>\n", {}, "1 (Base):A", "1 (Podium):A",
    ),
    "a case named Total, under its node": ("Node;Case;FX;FY;FZ;MX;MY;MZ\n1;A;<w>\n;Total;<g>\n", Z_UP, "1:A", "1:Total"),
    "cases named like sums and tables": (
        "Name;N;Vx;Vy;Mx;My;T\nSum of dead and wind;12.5;5;-2;0.8;1.5;0.1\nDisplacement;-30;0;4;-1.2;0;0\n",
        {}, ":Sum of dead and wind", ":Displacement",
    ),
    "the sum of two supports": (
        "Node;Case;FX;FY;FZ;MX;MY;MZ\n1;A;<w>\n2;A;<g>\n;Total;-5;-2;17.5;0.4;-1.5;-0.1\n", Z_UP, "1:A", "2:A",
    ),
    "nodes as headings": ("Case;FX;FY;FZ;MX;MY;MZ\nNode 1\nA;<w>\nNode 2\nA;<g>\n", Z_UP, "1:A", "2:A"),
    "rotations headed RX after the reactions": (
        f"Node/Case;{ROBOT}1/ 3 (C);<w>\n1/ 4 (C);<g>\n\nNode/Case;UX (cm);UY (cm);UZ (cm);RX (Rad);RY (Rad);RZ (Rad)\n"
        f"1/ 3 (C);{NINES}\n",
        {}, "1:3 (C)", "1:4 (C)",
    ),
    "a calculation at the side": (
        "Joint;OutputCase;F1;F2;F3;M1;M2;M3;;F3;M1\n1;A;<w>;;Max;3\n;;;;;;;;;FX;FZ\n1;B;<g>;;FX;FZ\n;;;;;;;;;Sum;7\n",
        {}, "1:A", "1:B",
    ),
    "titles over two lines of a cell": (
        'Node;Case;"Rx\n[kN]";"Ry\n[kN]";"Rz\n[kN]";Mx;My;Mz\n1;"A\nleft";<w>\n1;B;<g>\n', {}, "1:A left", "1:B",
    ),
    "RFEM 6, whose extremes are titled in the nodes' column": (
        f"{RFEM}1;;<W>\n2;;<G>\nTotal max/min values with corresponding values\n1;P_x;<W>\n2;;<G>\n",
        Z_DOWN, "1:Row 3", "2:Row 4",
    ),
    "a header of three rows": (
        "Node No.;;Support Forces\n;;[kN];;;[kNm]\n;;P_x;P_y;P_z;M_x;M_y;M_z\n1;;<W>\n2;;<G>\n",
        Z_DOWN, "1:Row 4", "2:Row 5",
    ),
    "a nonlinear case beside a combination": (
        f"Joint;OutputCase;CaseType;F1;F2;F3;M1;M2;M3\n1;1.2D+1.6W;NonStatic;<w>\n1;D;NonStatic;{NINES}\n"
        "1;G;Combination;<g>\n",
        {}, "1:1.2D+1.6W", "1:G",
    ),
    "key=value, with commas and a continued first row": (
        "Node=1, Case=A, _\n RX=-5, RY=2, RZ=-12.5, MX=-0.8, MY=-1.5, MZ=-0.1\n"
        "Node=2, Case=A, RX=0, RY=-4, RZ=30, MX=1.2, MY=0, MZ=0\n",
        {}, "1:A", "2:A",
    ),
    "a page's head that sounds like another table": (
        "Deflection check, summary\nReactions\nNode;Case;FX;FY;FZ;MX;MY;MZ\n1;Eigengewicht;<w>\n"
        "Deflection check, summary\nNode;Case;FX;FY;FZ;MX;MY;MZ\n;B;<g>\n",
        Z_UP, "1:Eigengewicht", "1:B",
    ),
    "an engineer's modes of operation": (
        "Name;N;Vx;Vy;Mx;My;T\nMode 1;12.5;5;-2;0.8;1.5;0.1\nMode 2;-30;0;4;-1.2;0;0\n", {}, ":Mode 1", ":Mode 2",
    ),
    "left-aligned text": (
        "Node No.  Load Case       FX (kN)  FY (kN)  FZ (kN)  MX (kNm)  MY (kNm)  MZ (kNm)\n"
        "1         ULS 1 wind +x   -5       2        -12.5    -0.8      -1.5      -0.1\n"
        "          ULS 2           0        -4       30       1.2       0         0\n",
        Z_UP, "1:ULS 1 wind +x", "1:ULS 2",
    ),
}  # fmt: skip


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layout(layout):
    text, choices, wind, gravity = LAYOUTS[layout]
    assert outcome(reading(text, **choices)) == [(*wind.split(":"), WIND), (*gravity.split(":"), GRAVITY)]


@pytest.mark.parametrize("layout", [name for name, (text, *_) in LAYOUTS.items() if ";" in text and '"' not in text])
@pytest.mark.parametrize("form", ["tabs", "workbook"])
def test_layout_saved_otherwise(layout, form):
    text, choices, *_ = LAYOUTS[layout]
    rows = [line.split(";") for line in cells(text).splitlines()]
    raw = cells(text, "\t").encode("utf-16") if form == "tabs" else as_xlsx(rows, "Sheet1", ())
    assert reading(raw, **choices).by_node == reading(text, **choices).by_node


BARE = "Node;Case;Fx;Fy;Fz;Mx;My;Mz\n1;A;<w>\n"


@pytest.mark.parametrize(
    ("text", "force", "moment"),
    [
        (S2K.format("Kip, in, F"), KIP, KIP_IN),
        (S2K.format("N, mm, C"), 0.001, 1e-6),
        (S2K.format("Tonf, m, C"), 9.80665, 9.80665),
        (";;kip;kip;kip;kip-ft;kip-ft;kip-ft\n" + BARE, KIP, KIP_FT),
        (";;[N];;;[Nm];;\n" + BARE, 0.001, 0.001),
        (";;N;N;N;Nm;Nm;Nm\n" + BARE, 0.001, 0.001),
        (BARE.replace("\n", "\n;;kip;;;kip-ft\n", 1), KIP, KIP_FT),
        (BARE.replace("Mz\n", "Mz;Units\n").replace("<w>", "<w>;kip, in"), KIP, KIP_IN),
        ("All forces in N and moments in Nmm\n" + BARE, 0.001, 1e-6),
        (STAAD_HEAD.replace("KN ", "DNS") + "      1  101" + cells(";<w>", "     "), 0.01, 0.01),
        ("Reactions (kip, ft)\n\n" + BARE, KIP, KIP_FT),
        ("Forces in daN, moments in daNm\n" + BARE, 0.01, 0.01),
        ("Units: forces in N, moments in Nm\n" + BARE, 0.001, 0.001),
        ("Einheiten: MN, MNm\n" + BARE, 1000, 1000),
        ("Units: Kip-in\n" + "A remark\n" * 50 + BARE, KIP, KIP_IN),
        (BARE + "\nAll units are kip and ft\n", KIP, KIP_FT),
        ("Hoist of 5 kip in Dan's unit\n" + BARE, 1, 1),
        ("SPACE GASS Text File\nUNITS LENGTH:ft, DENSITY:K/ft^3, FORCE:K, MOMENT:Kin, MASS:K\nREACTIONS\n7,1,"
         + cells("<w>", ",") + "\nDISPLACEMENTS\n7,1,9,9,9,9,9,9\n", KIP, KIP_IN),
    ],
    ids=range(18),
)  # fmt: skip
def test_units_outside_the_header(text, force, moment):
    expected = [value * force for value in WIND[:3]] + [value * moment for value in WIND[3:]]
    assert outcome(reading(text, **Z_UP))[0][2] == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (";;Support Forces [kN/m];;;Support Moments [kNm/m]\n" + BARE, "'kN/m' is not a known unit"),
        ("Units: ton, m\n" + BARE, "'ton' is not a known unit"),
        (";;Forces (ton);;;Moments (ton-m)\n" + BARE, "'ton' is not a known unit"),
        (STAAD.replace("METE", "DME"), "'KN DME' is not a known unit"),
        (f";{ROBOT}MAX;<w>\nNode;1;1;2;3;4;5\n", "extremes of all nodes"),
        ("Forces in kip\n" + BARE, "Mx has no unit"),
        (STAAD.replace("    -12.50", " " * 10), "Row 6, column D"),
        (STAAD.replace("    -12.50", "*" * 10), "Row 6, column C"),
        (STAAD[:-12], "Row 7, column H"),
        (BARE + "1;B;;;;;;\n", "Row 3, column C"),
        (S2K.format("KN, m, C").replace("F3=30", ""), "column F (F3)"),
    ],
    ids=range(11),
)
def test_what_cannot_be_read_is_named(text, cause):
    assert cause in reading(text, **Z_UP).problem


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("TABLE:  Base Reactions\nOutput Case;Case Type;FX;FY;FZ;MX;MY;MZ\nULS;Combination;<w>\n", "Base Reactions"),
        ("Output Case;Case Type;FX;FY;FZ;MX;MY;MZ;X;Y;Z\nULS;Combination;<w>;0;0;0\n", "Base Reactions"),
        ("OutputCase;GlobalFX;GlobalFY;GlobalFZ\nULS;1;2;3\n", "Base Reactions"),
        (as_xlsx([["Output Case", "FX", "FY", "FZ"], ["ULS", 1, 2, 3]], "Base Reactions", ()), "Base Reactions"),
        ("TABLE:  Story Forces\nStory;Output Case;P;VX;VY;T;MX;MY\nS1;ULS;<w>\n", "Story Forces"),
        ("TABLE:  Element Forces - Frames\nFrame;Station;OutputCase;P;V2;V3;T;M2;M3\n1;0;A;<w>\n", "Element Forces"),
        (f"Bar/Node/Case;{ROBOT}1/ 1/ 3 (C);<w>\n", "Member forces"),
        ("Beam;L/C;Node;Fx kN;Fy kN;Fz kN;Mx kNm;My kNm;Mz kNm\n1;101;1;<w>\n", "Member forces"),
        ("Schnittgrößen\nStab;Knoten;N;Vy;Vz;MT;My;Mz\n1;1;<w>\n", "Schnittgrößen"),
        ("MEMBER END FORCES    STRUCTURE TYPE = SPACE\n MEMBER LOAD JT FX FY FZ MX MY MZ\n 1 1 1 0 0 4 5 1 0\n", "MEMBER END"),
        ("Node;Load;DX (m);DY (m);DZ (m);RX ([rad]);RY ([rad]);RZ ([rad])\n1;A;<w>\n", "Displacements"),
        (SAP_PARTS.partition("\n\n")[0], "lacks its other parts"),
    ],
    ids=range(12),
)  # fmt: skip
def test_other_tables_are_refused_by_name(text, name):
    with pytest.raises(TableError, match=name):
        reading(text, **Z_UP)


@pytest.mark.parametrize("title", ["Air handling unit N", "Unit K in block B", ";Tension (N);Shear (V)"])
def test_a_letter_in_a_title_is_no_unit(title):
    assert reading(f"{title}\nName;N;Vx\nA;1;2\n").loads[0]["N"] == 1


def test_units_that_change_within_a_table():
    found = reading(f"Units: kN, m\n{BARE}Units: kip, ft\n1;B;<w>\n", **Z_UP)
    assert [load["N"] for load in found.loads] == pytest.approx([12.5, 12.5 * KIP])


def test_an_engineers_title_is_no_reason_to_refuse():
    assert reading("Column base reactions\n" + BARE, **Z_UP).loads
    assert reading("Column forces for plate B3\nName;N;Vx\nA;1;2\n").loads


@pytest.mark.parametrize(
    "header", ["Node;Rx;Ry;Mz", "Node;Rx;Rz;My", "Node;PX;PY;MZ", "Node/Case;FX;FY;MZ", "Node;Force X;Force Y;Force Z"]
)
def test_the_vertical_axis_is_asked_for(header):
    assert "Choose a source" in reading(f"{header}\n1;2;3;4\n").problem


def test_a_plane_frame_with_its_source():
    assert outcome(reading("Node;Rx;Ry;Mz\n1;-5;30;10\n", **Y_UP))[0][2] == [-30, 5, 0, 0, 10, 0]
    assert "No column gives N" in reading("Node;Rx;Ry;Mz\n1;-5;30;10\n", **Z_UP).warnings[0]


@pytest.mark.parametrize(("layout", "word"), [("RFEM 5 in German", "upward"), ("Rxx", "reversed")])
def test_a_source_that_is_only_likely_is_asked_for(layout, word):
    text, choices, *_ = LAYOUTS[layout]
    assumed, said = reading(text), reading(text, **choices)
    assert assumed.unanswered == ["source"] and word in assumed.warnings[0] and assumed.loads == said.loads
    assert not said.unanswered and not said.warnings


def test_staad_with_z_up():
    assert reading(f"     3. SET Z UP\n{STAAD}").source == "reactions-z-up"


@pytest.mark.parametrize(
    "text",
    [
        f"Node/Case;{ROBOT}1/ 1;<w>\n1/ 2;<g>\n",
        "Story;Joint Label;Load Case/Combo;FX;FY;FZ;MX;MY;MZ\nBase;1;Dead;<w>\nBase;1;Live;<g>\nBase;1;EX 1;<g>\n",
        f"  7. LOAD 101 DL\n  9. LOAD 102 LL\n{STAAD}",
        f"{RFEM};LC1 - Self-weight\n1;;<W>\n",
        "Joint;OutputCase;CaseType;F1;F2;F3;M1;M2;M3\n1;A;Combination;<w>\n2;B;LinStatic;<g>\n",
    ],
    ids=range(5),
)
def test_cases_without_a_combination_are_questioned(text):
    asked, answered = reading(text), reading(text, design_loads=True)
    assert "design_loads" in asked.unanswered and "unfactored" in " ".join(asked.warnings)
    assert asked.loads == answered.loads != [] and "unfactored" not in " ".join(answered.remarks)


@pytest.mark.parametrize("text", [STAAD, SAP_TEXT, LAYOUTS["STAAD with its input"][0], "Name;N;Vx\nWind;1;2\n"])
def test_design_loads_are_not_questioned(text):
    assert not reading(text).unanswered


@pytest.mark.parametrize("name", ["ENV Max", "cLCB1(min)", "ULS-", "ELU+"])
def test_envelopes_are_kept_with_a_warning(name):
    assert "envelopes" in reading(BARE.replace("A", name), **Z_UP).warnings[0]


def test_a_total_of_one_support_stays_with_a_warning():
    found = reading("Name;N;Vx\nG;1;2\nQ;3;4\nTotal;4;6\n")
    assert len(found.loads) == 3 and "sum of the rows above" in found.warnings[0]


def test_rows_after_a_doubtful_end_are_not_dropped_in_silence():
    found = reading(BARE + "Imposed displacement\n1;B;<g>\n", **Z_UP)
    assert len(found.loads) == 1 and "Rows from 4 on are left out" in found.warnings[0]


def test_an_unknown_column_of_nodes():
    text = "Mazgas;Case;FX;FY;FZ;MX;MY;MZ\n1;A;<w>\n2;A;<g>\n"
    assert "'Mazgas' holds the nodes" in reading(text, **Z_UP).warnings[0]
    assert outcome(reading(text, node_column="Mazgas", **Z_UP)) == [("1", "A", WIND), ("2", "A", GRAVITY)]


def test_several_tables_are_asked_about():
    raw = cells(BARE + "\nName;N;Vx\nB;1;2\n").encode()
    with pytest.raises(Undecided, match="1 is the table in row 1; 2 is the table in row 4"):
        find_table(raw)
    assert read(find_table(raw, number=2)[0], Choices()).loads[0]["name"] == "B"


def test_a_sheet_for_each_case():
    book = Workbook()
    for name, row in (("CO1", "<W>"), ("CO2", "<G>")):
        sheet = book.create_sheet(name)
        for line in ["A remark"] * 30 + cells(f"{RFEM}1;;{row}").splitlines():
            sheet.append(line.split(";"))
    book.save(stream := BytesIO())
    with pytest.raises(Undecided, match="CO1, CO2"):
        find_table(stream.getvalue())
    found = read(find_table(stream.getvalue(), "*")[0], Choices(**Z_DOWN))
    assert outcome(found) == [("1", "CO1", WIND), ("1", "CO2", GRAVITY)]


def test_a_report_may_be_longer_than_a_design_file():
    assert len(reading(((" " * 999 + "\n") * 11_000 + STAAD).encode()).loads) == 2
    with pytest.raises(TableError, match="50 MB"):
        find_table(b" " * (50 * 2**20 + 1))


def named(name, encoding):
    return f"Name;N;Vx\n{name};1;2\n".encode(encoding)


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", "Böe,Straße,Barrière,Neige à gauche,Séisme,Tværlast,Snølast,Stål,Señal,Ação,Wind 90°,0.5 kN/m²,più neve é"),
        ("cp1250", "Obciążenie,Śnieg,Ciężar własny,Střecha,Stálé zatížení,Vítr příčný,Točka,Opterećenje,Önsúly tető,Zăpadă"),
        ("cp1251", "Снег,Ветер слева,Собственный вес,Постоянная + снег"),
        ("cp1254", "Sıcaklık yükü,Ölü ağırlık"),
    ],
)  # fmt: skip
def test_code_pages(encoding, names):
    for name in names.split(","):
        assert reading(named(name, encoding)).loads[0]["name"] == name


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Pręt", "cp1250"), ("Άνεμος αριστερά", "cp1253"), ("风荷载", "gbk"), ("רוח", "cp1255"), ("Vėjas", "cp1257")],
)
def test_a_doubtful_code_page_is_asked_for(name, encoding):
    with pytest.raises(Undecided, match="encoding"):
        find_table(named(name, encoding))
    assert read(find_table(named(name, encoding), encoding=encoding)[0], Choices()).loads[0]["name"] == name


def test_a_doubtful_code_page_outside_the_table_does_not_matter():
    assert reading("Pręt\n".encode("cp1250") + STAAD.encode()).loads


def test_other_files_are_not_garbled_either():
    assert decode("Böe".encode("cp1252")) == "Böe"
    with pytest.raises(UnicodeDecodeError):
        decode("Wiatr wzdłuż".encode("cp1250"))

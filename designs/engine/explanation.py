"""Writes a verification out: the same checks again, for one load case at a time, through a recorder."""

from collections.abc import Callable, Collection, Iterator
from functools import cache
from math import inf

from . import bearing, load_point, stand_off, terms
from .anchor import Anchor, Erratum
from .assumptions import assumptions
from .cases import Cases
from .design import Design, Point
from .en1992 import rules_for
from .forces import Forces
from .formula import Recorder, Remark, Step, given, remark
from .geometry import name_anchors
from .ledger import Ledger
from .plate import E_C, E_S, compressed_outline
from .results import CHECK_TITLES, Case, Explanation, Omission, Result, SituationOutcome, Working
from .situations import SITUATION_TITLES
from .standard import clause
from .verification import procedure, run_checks, verify

_CLAUSES = {
    "steel-tension": "7.2.1.3",
    "pull-out": "7.2.1.5",
    "bond": "7.2.1.6",
    "cone": "7.2.1.4",
    "splitting": "7.2.1.7",
    "steel-shear": "7.2.2.3.1",
    "lever-arm": "7.2.2.3.2",
    "pry-out": "7.2.2.4",
    "edge": "7.2.2.5",
    "edge-en": "7.2.2.5",
    "interaction-steel": "7.2.3.1",
    "interaction-concrete": "7.2.3.1",
}


def explain(design: Design, anchor: Anchor, case: int | None = None, forces: Forces | None = None) -> Explanation:
    """Each check for its own governing load case, or all of them for `case`."""
    result = verify(design, anchor, forces)
    anchor, assumed = result.anchor, tuple(assumptions(design, result.anchor))
    if not isinstance(cases := result.cases, Cases):
        return Explanation(result, errata=tuple(_errata(design, anchor, ())), assumptions=assumed)

    @cache
    def worked(index: int) -> tuple[Case, Ledger]:
        return cases[index], run_checks(cases.forces_of(index), anchor, result.method, recording=True)

    shown, ledger = worked((result.governing_case or 0) if case is None else case)
    needed = cases.governing if case is None else dict.fromkeys(shown.checks, shown.index)
    workings = tuple(_working(result, code, *worked(index)) for code, index in needed.items())

    # A check's reason to be left out shows only in a load case that would otherwise need it.
    omitted = {code: why for index in needed.values() for code, why in worked(index)[1].omitted.items()}
    remarks = (step for working in workings for step in working.steps if isinstance(step, Remark))
    return Explanation(
        result=result,
        case=shown,
        force_steps=_force_steps(ledger, shown),
        compressed_zone=_compressed_zone(ledger, shown),
        breakouts=tuple(ledger.breakouts),
        workings=workings,
        omissions=tuple(_omissions(design, result, needed, omitted)),
        decisions=tuple(dict.fromkeys(step.text for step in remarks if step.decided)),
        errata=tuple(_errata(design, anchor, needed)),
        assumptions=assumed,
        situations=tuple(_situations(design, result, worked)),
        bearing_steps=_bearing_steps(cases.forces_of(result.bearing.case), anchor) if result.bearing else (),
    )


def _situations(
    design: Design, result: Result, worked: Callable[[int], tuple[Case, Ledger]]
) -> Iterator[SituationOutcome]:
    if design.is_static:
        return
    for situation, title in SITUATION_TITLES.items():
        if found := [index for index, load in enumerate(design.loads) if load.situation == situation]:
            case, ledger = worked(max(found, key=result.case_utilisations.__getitem__))
            working = _working(result, case.governing_check, case, ledger) if case.governing_check else None
            yield SituationOutcome(situation, title, case, rules_for(design, situation).conditions, working)


def _bearing_steps(forces: Forces, anchor: Anchor) -> tuple[Step | Remark, ...]:
    calc, tensions = Recorder(), forces.tensions(anchor.A_s)
    calc(given, tensions.compression, "C", "kN", "Compression under the plate", "anchor forces")
    area = calc(given, terms.present(tensions.bearing)[0], "A_c", "mm²", "Compressed zone", "anchor forces")
    calc(bearing.mean_stress, tensions.compression, area)
    bearing.strength(forces.design, calc)
    return calc.steps


def _working(result: Result, code: str, case: Case, ledger: Ledger) -> Working:
    trial = max(ledger.trials[code], key=lambda trial: trial.utilisation[0])
    assert isinstance(trial.calc, Recorder)
    named = trial.members and ledger.design.layout.count > 1
    place = ([f"{trial.edge} edge"] if trial.edge else []) + ([name_anchors(trial.members)] if named else [])
    by_standard = result.method == "en1992-4" or code == "edge-en"
    source = f"{result.anchor.maker} data sheet".strip()
    if by_standard:
        source = clause(_CLAUSES[code]) if code in _CLAUSES else stand_off.SOURCES[code]
        if annex := rules_for(ledger.design, case.load.situation).annex:
            source += f" and {annex}"
    return Working(case.checks[code], case.index, ", ".join(place), source, trial.calc.steps)


def _omissions(design: Design, result: Result, needed: Collection[str], omitted: dict[str, str]) -> Iterator[Omission]:
    method, tables = procedure(result.anchor, result.method), result.anchor.cc
    reasons = (
        dict.fromkeys(method.TENSION, terms.NO_TENSION)
        | dict.fromkeys(method.SHEAR, "The shear key takes the shear." if design.plate.shear_key else terms.NO_SHEAR)
        | dict.fromkeys(method.INTERACTION, terms.NO_INTERACTION)
        | omitted
    )
    reasons.pop("pull-out" if result.anchor.bond else "bond", None)
    if design.plate.gap:
        reasons |= dict.fromkeys(stand_off.SOURCES, "No anchor is in compression.")
    if not (tables and tables.shear_as_tension):
        reasons.pop("shear-as-tension", None)
    return (Omission(code, reasons[code]) for code in CHECK_TITLES if code in reasons and code not in needed)


def _errata(design: Design, anchor: Anchor, checks: Collection[str]) -> Iterator[Erratum]:
    concrete, group = design.concrete, design.layout.count > 1
    has_edge = min(concrete.edges) < inf
    matters = {
        "psi_c_exponent": "pull-out" in checks and concrete.f_ck > 20,
        "c_cr_sp": "cone" in checks and has_edge,
        "M_Rd_s": "lever-arm" in checks,
        "k7": "steel-shear" in checks and group,
        "V_Rd_s": "steel-shear" in checks,
        "N_Rd_c_cr": concrete.cracked and ("cone" in checks or "shear-as-tension" in checks),
        "V_Rd_cp_cr": concrete.cracked and "pry-out" in checks,
        "c_min": has_edge,
        "s_min": group,
    }
    return (erratum for erratum in anchor.errata if matters.get(erratum.field, True))


def _force_steps(ledger: Ledger, case: Case) -> tuple[Step | Remark, ...]:
    forces, tensions, calc = ledger.forces, ledger.tensions, Recorder()
    source = clause("6.2.1")
    load_point.write_out(ledger.design, case.index, calc)
    if ledger.design.plate.gap:
        calc(remark, "Over the gap the anchors alone carry the load. Each takes N/n + M_x·y/Σy² − M_y·x/Σx².")
        for axis, inertia in zip("xy", (forces.coordinates**2).sum(axis=1).tolist(), strict=True):
            if inertia and forces.first_moments.any():
                calc(given, inertia, f"sum_{axis}²", "mm²", f"Σ{axis}² over the anchors", "input")
    elif forces.first_moments.any():
        calc(
            remark,
            f"The plate is rigid. Anchors (E = {E_S:,.0f} N/mm²) take only tension, and the concrete under the "
            f"plate (E = {E_C:,.0f} N/mm²) only compression. The forces balance N, Mx and My.",
        )
        calc(given, ledger.anchor.A_s, "A_s", "mm²", "Stressed cross-section", "anchor data")
        calc(given, tensions.total, "sum_N", "kN", "Tension on all anchors", source)
        calc(given, tensions.compression, "C", "kN", "Compression under the plate", source)
    elif tensions.exist:
        calc(remark, "Without a moment, the anchors share the tension equally.")
    if forces.torque.any():
        calc(remark, "Each anchor takes V_x/n − T·y/J along x and V_y/n + T·x/J along y.")
        calc(given, forces.J, "J", "mm²", "Σ(x² + y²) over the anchors", clause("6.2.2"))
    elif forces.has_shear:
        calc(remark, "Without torsion, the anchors share the shear equally.")
    return calc.steps


def _compressed_zone(ledger: Ledger, case: Case) -> tuple[Point, ...]:
    forces = ledger.forces
    if not case.compression or ledger.design.plate_outline is None:
        return ()
    if not forces.first_moments.any():
        return forces.contact.corners
    return compressed_outline(forces.contact, ledger.tensions.planes[0])

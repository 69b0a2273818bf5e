"""Writes a verification out: the same checks again, for one load case at a time, through a recorder."""

from collections.abc import Collection, Iterator
from functools import cache
from math import inf

from . import terms
from .anchor import Anchor, Erratum
from .design import Design, Point
from .forces import Forces
from .formula import Recorder, Remark, Step, given, remark
from .geometry import name_anchors
from .ledger import Ledger
from .plate import E_C, E_S, compressed_outline
from .results import CHECK_TITLES, Case, Explanation, Omission, Result, Working
from .standard import clause
from .verification import Cases, procedure, run_checks, verify

_CLAUSES = {
    "steel-tension": "7.2.1.3",
    "pull-out": "7.2.1.5",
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
    if not isinstance(cases := result.cases, Cases):
        return Explanation(result, errata=tuple(_errata(design, anchor, ())))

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
        result,
        shown,
        _force_steps(ledger),
        _compressed_zone(ledger, shown),
        tuple(ledger.breakouts),
        workings,
        tuple(_omissions(result, needed, omitted)),
        tuple(dict.fromkeys(step.text for step in remarks if step.decided)),
        tuple(_errata(design, anchor, needed)),
    )


def _working(result: Result, code: str, case: Case, ledger: Ledger) -> Working:
    trial = max(ledger.trials[code], key=lambda trial: trial.utilisation[0])
    assert isinstance(trial.calc, Recorder)
    named = trial.members and ledger.design.layout.count > 1
    place = ([f"{trial.edge} edge"] if trial.edge else []) + ([name_anchors(trial.members)] if named else [])
    by_standard = result.method == "en1992-4" or code == "edge-en"
    source = clause(_CLAUSES[code]) if by_standard else f"{result.anchor.maker} data sheet".strip()
    return Working(case.checks[code], case.index, ", ".join(place), source, trial.calc.steps)


def _omissions(result: Result, needed: Collection[str], omitted: dict[str, str]) -> Iterator[Omission]:
    method, tables = procedure(result.anchor, result.method), result.anchor.cc
    reasons = (
        dict.fromkeys(method.TENSION, terms.NO_TENSION)
        | dict.fromkeys(method.SHEAR, terms.NO_SHEAR)
        | dict.fromkeys(method.INTERACTION, terms.NO_INTERACTION)
        | omitted
    )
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


def _force_steps(ledger: Ledger) -> tuple[Step | Remark, ...]:
    forces, tensions, calc = ledger.forces, ledger.tensions, Recorder()
    source = clause("6.2.1")
    if forces.first_moments.any():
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

"""The study's verdict, and the thickness or the depth that mends it."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from ..design import Design
from ..load_point import with_plate
from ..permit import permit
from ..results import Result
from ..verification import verify
from . import scope
from .bands import stress_map
from .outcome import THICKNESSES, AnchorTension, PlateStudy, StudiedCase
from .trial import Budget, TooMuchWork, Trial


def study_plate(design: Design, result: Result, budget: Budget, *, thinner: bool = True) -> PlateStudy:
    """`result` is the rigid plate's, and `scope.obstacle` has found nothing."""
    design = replace(design, method=result.method, depth=result.depth)
    thickness, f_y = design.plate.thickness, design.plate.f_y
    assert thickness
    own = Trial(design, result.anchor, budget)
    cases = tuple(_studied(own, result, *chosen) for chosen in scope.chosen_cases(design, result).items())
    found = PlateStudy(
        verdict="holds",
        thickness=thickness,
        f_y=f_y,
        allowance=own.allowance,
        cases=cases,
        cases_in_design=len(design.loads),
        fire_cases=sum(map(scope.is_fire, design.loads)),
        maps=tuple(stress_map(design, case, own.solution(case.load)) for case in cases),
    )
    worst_first = sorted(cases, key=lambda case: -case.demand(f_y))
    search = _Search(design, result, budget, [case.index for case in worst_first])
    holds = worst_first[0].demand(f_y) <= 1
    if holds and not thinner:
        return found

    is_listed = holds and thickness in THICKNESSES
    enough = thickness if is_listed else search.least(t for t in THICKNESSES if t > thickness)
    least = enough
    with suppress(TooMuchWork):  # the verdict stands without it
        least = search.least(t for t in THICKNESSES if t < thickness) or enough
    if holds:
        return replace(found, thickness_needed=least)
    return replace(
        found,
        verdict="too-thin" if enough else "fails",
        thickness_needed=least,
        thickness_offered=enough or least,
        depth_offered=_deeper(own, cases) if all(case.stress <= f_y for case in cases) else None,
    )


def _studied(trial: Trial, rigid: Result, index: int, chosen_for: tuple[str, ...]) -> StudiedCase:
    load, before = trial.design.loads[index], rigid.cases[index]
    solution = trial.solution(load)
    (after,) = trial.verified(load, solution).cases
    return StudiedCase(
        index=index,
        load=load,
        chosen_for=chosen_for,
        stress=solution.stress,
        utilisation=after.utilisation,
        governing_check=after.governing_check,
        rigid_utilisation=before.utilisation,
        compression=solution.compression,
        anchors=tuple(
            AnchorTension(force.x, force.y, N, rigid=force.N)
            for force, N in zip(before.anchors, solution.tensions.tolist(), strict=True)
        ),
    )


class _Search:
    """Every thickness is tried in turn, since a thicker plate can be worse: it lengthens the lever arm."""

    def __init__(self, design: Design, result: Result, budget: Budget, cases: list[int]) -> None:
        self._design, self._anchor, self._budget, self._cases = design, result.anchor, budget, cases

    def least(self, thicknesses: Iterable[float]) -> float | None:
        return next(filter(self._holds, thicknesses), None)

    def _holds(self, thickness: float) -> bool:
        design = with_plate(self._design, replace(self._design.plate, thickness=thickness))
        if permit(design, self._anchor).reasons:
            return False
        trial, cases = Trial(design, self._anchor, self._budget), self._cases
        if (failed := trial.first_failure(cases)) is not None:
            self._cases = [failed, *(index for index in cases if index != failed)]  # likely to fail the next too
            return False
        if design.plate.shear_key or design.plate.stand_off:  # then the thickness bears on which cases are worst
            return trial.first_failure(list(scope.chosen_cases(design, verify(design, self._anchor)))) is None
        return True


def _deeper(trial: Trial, cases: tuple[StudiedCase, ...]) -> float | None:
    """The springs do not depend on the depth, so the forces stay. The rigid verdict must be a pass there too."""
    anchor = trial.anchor
    for depth in anchor.depths.steps if anchor.depths else ():
        results = (trial.verified(case.load, trial.solution(case.load), depth) for case in cases)
        if (
            depth > anchor.h_ef
            and all(result.verdict == "pass" for result in results)
            and verify(replace(trial.design, depth=depth), anchor.at_depth(depth)).verdict == "pass"
        ):
            return depth
    return None

"""How far the loads may grow."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..anchor import Notice
from ..design import Design
from ..forces import Forces
from ..formula import Values
from ..results import CalculationError, Result
from ..verification import run_checks, verify

_AIM = 1 - 1e-8  # so that rounding never tips a limit over
_FIRST_CASES = 12


@dataclass(frozen=True)
class Reserve:
    factor: float  # on all loads; below 1 where the design fails
    result: Result  # with the loads times that factor
    warnings: tuple[Notice, ...]  # prominent ones that arise only then


def reserve(design: Design, result: Result) -> Reserve | None:
    """None where the anchor is not permitted, or carries nothing."""
    if not result.utilisation:
        return None
    order = np.argsort(result.case_utilisations)[::-1][:_FIRST_CASES].tolist()
    cases = [index for index in order if result.case_utilisations[index]]
    shortfall = 0.0
    while True:
        forces = Forces(design, [design.loads[index] for index in cases])
        ones = np.ones(len(cases))
        factor = float(limit_factors(forces, result, list(range(len(cases))), ones, ones).min()) * (1 - shortfall)
        grown = verify(replace(design, loads=tuple(load.scaled(factor) for load in design.loads)), result.anchor)
        if grown.verdict == "pass":
            break
        if grown.governing_case is not None and grown.governing_case not in cases:
            cases.append(grown.governing_case)  # interactions outgrow the load, so a lesser case can overtake
            continue
        shortfall = max(1e-9, 10 * shortfall)  # a lever arm's check can be steep enough to feel rounding
        if shortfall > 1e-4:
            raise CalculationError("The reserve could not be confirmed, so there is none.")
    known = {warning.code for warning in result.warnings}
    warnings = tuple(limit for limit in grown.limits if limit.code not in known)
    return Reserve(max(factor, 1) if result.verdict == "pass" else factor, grown, warnings)


def limit_factors(forces: Forces, result: Result, cases: list[int], tension: Values, shear: Values) -> Values:
    """For each of `cases`, with its tension and shear so weighted: the factor at which it just passes."""

    def utilisations(factors: Values) -> Values:
        scaled = forces.scaled(cases, factors * tension, factors * shear, result.anchor.A_s)
        ledger = run_checks(scaled, result.anchor, result.method)
        return ledger.largest(*ledger.utilisations) / _AIM

    return _roots(utilisations, len(cases))


def _roots(function: Callable[[Values], Values], count: int) -> Values:
    """Where each entry reaches 1, from below. Each grows at least in proportion to its argument."""
    # On logarithmic axes, most checks are straight lines, which the secant hits at once.
    last_x = np.zeros(count)
    last_y = np.log(function(np.ones(count)))
    low, high = np.minimum(0, -last_y) - 1e-9, np.maximum(0, -last_y) + 1e-9
    x = -last_y
    for attempt in range(200):
        y = np.log(function(np.exp(x)))
        done = np.abs(y) < 5e-9
        low, high = np.where(done | (y < 0), x, low), np.where(y > 0, x, high)
        if (done | (high - low < 1e-13)).all():
            break
        with np.errstate(divide="ignore", invalid="ignore"):
            secant = x - y * (x - last_x) / (y - last_y)
        trusted = (low < secant) & (secant < high) & (attempt < 8 or attempt % 2 == 1)
        last_x, last_y, x = x, y, np.where(done, x, np.where(trusted, secant, (low + high) / 2))
    return np.exp(low)

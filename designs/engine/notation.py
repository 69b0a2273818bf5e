"""Prints a formula's syntax tree as HTML, with symbols or with numbers.

Fractions and roots are spans of class `frac`, `num`, `den` and `root`, since WeasyPrint flattens MathML.
"""

import ast
import inspect
from collections.abc import Callable, Sequence
from functools import cache, cached_property, lru_cache
from math import floor, isinf, log10
from textwrap import dedent
from typing import Any

import numpy as np

from .design import Load

_GREEK = {"alpha": "α", "beta": "β", "gamma": "γ", "psi": "ψ", "Psi": "Ψ", "sigma": "σ"}
_GREEK |= {"tau": "τ", "lambda": "λ", "chi": "χ", "Phi": "Φ"}
_FUNCTIONS = {"minimum": "min", "maximum": "max", "log": "ln"}
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


def scalar(value: Any) -> float:
    """A number, or an array that holds one load case."""
    return float(value.item() if isinstance(value, np.ndarray) else value)


@lru_cache(maxsize=4096)
def figure(value: float) -> str:
    """Four significant digits, enough to follow with a pocket calculator."""
    if isinf(value):
        return "∞"
    if abs(value) < 1e-9:
        return "0"
    text = f"{value:.{max(0, 3 - floor(log10(abs(value))))}f}"
    return (text.rstrip("0").rstrip(".") if "." in text else text).replace("-", "−")


def actions(load: Load) -> str:
    """Those that are not zero, with their units."""
    named = zip(Load._fields[1:], load[1:], ("kN",) * 3 + ("kNm",) * 3, strict=True)
    return ", ".join(f"{name} = {figure(action)} {unit}" for name, action, unit in named if action) or "no load"


@cache
def symbol(name: str) -> str:
    """`psi_ec_N` is ψ with the index ec,N; `N0_Rk_c` has a raised 0; `prod_` and `sum_` are Π and Σ."""
    for prefix, sign in (("prod_", "Π"), ("sum_", "Σ")):
        if name.startswith(prefix):
            return sign + symbol(name.removeprefix(prefix))
    base, *indices = name.split("_")
    raised = ""
    if len(base) > 1 and base.endswith("0"):
        base, raised = base[:-1], "<sup>0</sup>"
    index = ",".join(_GREEK.get(part, part) for part in indices)
    return _GREEK.get(base, base) + raised + (f"<sub>{index}</sub>" if index else "")


class Expression:
    """The expression that a function returns."""

    def __init__(self, function: Callable[..., Any]) -> None:
        definition = ast.parse(dedent(inspect.getsource(function))).body[0]
        match definition:
            case ast.FunctionDef(body=[ast.Expr(), ast.Return(value=ast.expr() as tree)], args=args):
                self._tree = tree
                self._parameters = [parameter.arg for parameter in args.args]
            case _:
                raise TypeError(f"{function.__name__} must be a docstring and one return")

    @cached_property
    def with_symbols(self) -> str:
        return _print(self._tree, symbol)[0]

    @cached_property
    def _blanks(self) -> str:
        return _print(self._tree, lambda name: f"{{{self._parameters.index(name)}}}")[0]

    def with_numbers(self, arguments: Sequence[Any]) -> str:
        figures = (figure(scalar(argument)) for argument in arguments)
        return self._blanks.format(*(f"({text})" if text.startswith("−") else text for text in figures))


def _print(node: ast.expr, name: Callable[[str], str], flat: bool = False) -> tuple[str, int]:
    """The HTML, and how tightly it binds. A fraction is stacked over a compound divisor, unless `flat`."""

    def part(child: ast.expr, at_least: int = _SUM) -> str:
        text, binding = _print(child, name, flat)
        return text if binding >= at_least else f"({text})"

    match node:
        case ast.Name(id="pi"):
            return "π", _ATOM
        case ast.Name(id=identifier):
            return name(identifier), _ATOM
        case ast.Constant(value=int() | float() as value):
            return figure(value), _ATOM
        case ast.BinOp(left, ast.Add(), right):
            return f"{part(left)} + {part(right)}", _SUM
        case ast.BinOp(left, ast.Sub(), right):
            return f"{part(left)} − {part(right, _PRODUCT)}", _SUM
        case ast.BinOp(left, ast.Mult(), right):
            return f"{part(left, _PRODUCT)} · {part(right, _PRODUCT)}", _PRODUCT
        case ast.BinOp(left, ast.Div(), right) if flat or _print(right, name)[1] >= _POWER:
            return f"{part(left, _PRODUCT)}/{part(right, _POWER)}", _PRODUCT
        case ast.BinOp(left, ast.Div(), right):
            top, bottom = (_print(child, name, flat=True)[0] for child in (left, right))
            over = f'<span class="num">{top}</span><span class="den">{bottom}</span>'
            return f'<span class="frac">{over}</span>', _PRODUCT
        case ast.BinOp(left, ast.Pow(), right):
            return f"{part(left, _ATOM)}<sup>{_print(right, name, flat=True)[0]}</sup>", _POWER
        case ast.Call(ast.Name(id="sqrt"), [argument]):
            return f'√<span class="root">{_print(argument, name, flat=True)[0]}</span>', _POWER
        case ast.Call(ast.Name(id="abs"), [argument]):
            return f"|{part(argument)}|", _ATOM
        case ast.Call(ast.Name(id="sin" | "cos" as function), [ast.Call(ast.Name(id="radians"), [angle])]):
            return f"{function}({part(angle)}°)", _ATOM
        case ast.Call(ast.Name(id=function), arguments):
            return f"{_FUNCTIONS.get(function, function)}({'; '.join(map(part, arguments))})", _ATOM
    raise TypeError(f"cannot print {ast.unparse(node)}")

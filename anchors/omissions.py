"""What was entered and would not reach a design, though it is no fault. The review says so."""

from collections.abc import Iterator

from .draft import Draft
from .grid import Row, Sheet, is_per_anchor
from .grid_reading import without_titles
from .keys import conditions_among, key_of
from .parts import parsed
from .problems import Problem


def omissions(rows: list[Row], sheet: Sheet) -> list[Problem]:
    """`sheet` is what was read from `rows`."""
    body = without_titles(rows)
    draft = Draft(body)
    return [
        *_above_the_table(Draft(rows[: len(rows) - len(body)])),
        *_without_a_code(draft),
        *_without_a_torque(draft, sheet),
        *_without_a_strength(draft, sheet),
    ]


def _above_the_table(titles: Draft) -> Iterator[Problem]:
    for key, *_ in titles.rows:
        if parsed(key)[0].quantity:
            yield Problem(f"The file’s row {key} stands above product.code, so it is left out.")


def _without_a_code(draft: Draft) -> Iterator[Problem]:
    before = ""
    for column, code in enumerate(draft.codes, start=1):
        if not code and any(is_per_anchor(row[0]) and any(row[column : column + 1]) for row in draft.rows):
            where = f"A column after {before}" if before else "The first column"
            yield Problem(f"{where} has no size’s code, so its figures are left out.", "sizes")
        before = code or before


def _without_a_torque(draft: Draft, sheet: Sheet) -> Iterator[Problem]:
    finishes = {finish["code"]: finish for finish in sheet["finishes"]}
    for code, name in draft.finish_names.items():
        if code not in finishes:
            yield Problem(f"No size has a torque in the finish {name}, so that finish is left out.", "sizes")
            continue
        steel = sheet.get("values", {}).get(f"N_Rk_s in {code}", ())
        columns = zip(sheet["anchors"]["code"], steel, finishes[code]["torque"], strict=False)
        if sizes := ", ".join(size for size, value, torque in columns if value and torque is None):
            yield Problem(f"{sizes}: the finish {name} has figures but no torque, so it is not offered.", "sizes")


def _without_a_strength(draft: Draft, sheet: Sheet) -> Iterator[Problem]:
    read = {key_of(key).condition for key in sheet.get("values", ())}
    for condition in conditions_among(str(key) for key in draft.keys):
        if condition not in read:
            yield Problem(f"The block “{condition.title}” is empty, so it is left out.", "bond")

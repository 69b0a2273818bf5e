from django.conf import settings

from anchors.audit import Column, findings_of
from anchors.loading import read_fixture
from anchors.quantities import NOT_DECISIVE, QUANTITIES


def _is_resistance(key, value):
    quantity = key.split()[0]
    return (
        value != NOT_DECISIVE
        and (QUANTITIES[quantity].unit in ("kN", "Nm") or "tau" in quantity)
        and key[0] not in "TF"
    )


def missed(factor):
    """Multiplies each shipped resistance of each anchor's first finish in turn.

    Returns those that bring no new finding, and how many were tried.
    """
    misses, tried = [], 0
    for path in settings.CATALOGUE_FIXTURES.glob("*.yaml"):
        sheet = read_fixture(path)
        for index in range(len(sheet["anchors"]["code"])):
            column = Column(sheet, index)
            known = set(findings_of(column))
            cells = [(column.values, key) for key in column.values if key.split()[0] in QUANTITIES]
            cells = [(row, key) for row, key in cells if _is_resistance(key, row[key])]
            for row, key in cells + [(table, at) for table in column.tables.values() for at in table]:
                value, tried = row[key], tried + 1
                row[key] = value * factor
                if all(finding in known for finding in findings_of(column)):
                    misses.append((path.stem, column.code, key))
                row[key] = value
    return misses, tried
